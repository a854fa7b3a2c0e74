import { Allowance } from "./Allowance.ts"
import type { Flow } from "./Flow.ts"
import type { Epoch } from "./Intake.ts"

/** An epoch that has started. */
export interface Started {
  readonly epoch: Epoch<unknown>
  readonly flow: Flow
  settledAt?: number
}

/** It bounds both the memory of sink runs and what a crash repeats. */
const maxInSinks = 3
/** Those whose lookups are on the wire count too, so a slow API needs more. */
const maxOrdered = 8
/** A row's default timeout is 180 default intervals. */
const maxUnordered = 200

/** The epochs between their start and their commit. It decides when another may start, and how large it may be. */
export class Uncommitted {
  readonly #maxRecords: number
  readonly #allowance = new Allowance()
  readonly #epochs: Array<Started> = []
  /** The last few that were committed, which may have held up those that are still here. */
  #committed: Array<Started> = []

  constructor(maxRecords: number) {
    this.#maxRecords = maxRecords
  }

  get epochRecords(): number {
    return this.#allowance.epochRecords
  }

  get admitsNext(): boolean {
    const epochs = this.#epochs
    const last = epochs.at(-1)
    if (last === undefined) return true
    const { epoch, flow } = last
    if (!epoch.isReadWhole || (flow.handedOverAt === undefined && !flow.awaitsAnswers)) return false
    if (epochs.length >= (flow.isUnordered ? maxUnordered : maxOrdered)) return false
    if (epochs[maxInSinks - 1]?.flow.isOutOfTheWay === true) return false
    return this.#allowance.admitsEpoch(
      recordsOf(epochs.filter(({ settledAt }) => settledAt === undefined)),
      this.#maxRecords
    )
  }

  add(started: Started): void {
    this.#epochs.push(started)
  }

  onSettled(started: Started, now: number): void {
    const { epoch, flow } = started
    const index = this.#epochs.indexOf(started)
    started.settledAt = now
    // It waited for a few slow lookups, which say nothing about the rest.
    if (flow.isUnordered && this.#epochs.slice(index + 1).some(({ settledAt = now }) => settledAt < now)) return
    const earlier = flow.isUnordered ? [] : [...this.#committed, ...this.#epochs.slice(0, index)]
    const since = Math.max(...[started, ...earlier].map(endingSince))
    const settled = [...this.#committed, ...this.#epochs].filter(
      (other) => other === started || (other.settledAt ?? since) > since
    )
    this.#allowance.observe({
      records: recordsOf(settled),
      millis: Math.max(0, now - since),
      pipelineMillis: Math.max(0, (flow.handedOverAt ?? now) - since),
      recordsPerBatch: flow.recordsPerBatch(epoch.records)
    })
  }

  onOldestCommitted(): void {
    this.#committed = [...this.#committed, ...this.#epochs.splice(0, 1)].slice(-maxOrdered)
  }
}

const recordsOf = (epochs: ReadonlyArray<Started>): number => epochs.reduce((sum, { epoch }) => sum + epoch.records, 0)

/** The first join bounds its own backlog. Until an epoch is read whole, a sink may be lingering for a fuller batch. */
const endingSince = ({ epoch, flow }: Started): number => Math.max(epoch.readWholeAt ?? 0, flow.answeredAt ?? 0)
