import type { Epoch } from "./EpochCutter.ts"
import type { EpochRun } from "./EpochRun.ts"
import { EpochSizer } from "./EpochSizer.ts"

/** An epoch that has started. */
export interface StartedEpoch {
  readonly epoch: Epoch
  readonly run: EpochRun
  settledAt?: number
}

/** It bounds both the memory of sink runs and what a crash repeats. */
const maxInSinks = 3
/** Those whose lookups are on the wire count too, so a slow API needs more. */
const maxOrdered = 8
/** A row's default timeout is 180 default intervals. */
const maxUnordered = 200

/** The epochs between their start and their commit. It decides when another may start, and how large it may be. */
export class UncommittedEpochs {
  readonly #maxRecords: number
  readonly #sizer = new EpochSizer()
  readonly #epochs: Array<StartedEpoch> = []
  /** The last few that were committed, which may have held up those that are still here. */
  #committed: Array<StartedEpoch> = []

  constructor(maxRecords: number) {
    this.#maxRecords = maxRecords
  }

  get epochRecords(): number {
    return this.#sizer.epochRecords
  }

  get admitsNext(): boolean {
    const epochs = this.#epochs
    const last = epochs.at(-1)
    if (last === undefined) return true
    const { epoch, run } = last
    if (!epoch.isReadWhole || (run.handedOverAt === undefined && !run.awaitsAnswers)) return false
    if (epochs.length >= (run.isUnordered ? maxUnordered : maxOrdered)) return false
    if (epochs[maxInSinks - 1]?.run.isHandedOverInTurn === true) return false
    return this.#sizer.admitsEpoch(
      recordsOf(epochs.filter(({ settledAt }) => settledAt === undefined)),
      this.#maxRecords
    )
  }

  add(started: StartedEpoch): void {
    this.#epochs.push(started)
  }

  onSettled(started: StartedEpoch, now: number): void {
    const { epoch, run } = started
    const index = this.#epochs.indexOf(started)
    started.settledAt = now
    // It waited for a few slow lookups, which say nothing about the rest.
    if (run.isUnordered && this.#epochs.slice(index + 1).some(({ settledAt = now }) => settledAt < now)) return
    const earlier = run.isUnordered ? [] : [...this.#committed, ...this.#epochs.slice(0, index)]
    const since = Math.max(...[started, ...earlier].map(endingSince))
    const settled = [...this.#committed, ...this.#epochs].filter(
      (other) => other === started || (other.settledAt ?? since) > since
    )
    this.#sizer.observe({
      records: recordsOf(settled),
      millis: Math.max(0, now - since),
      pipelineMillis: Math.max(0, (run.handedOverAt ?? now) - since),
      recordsPerBatch: run.recordsPerBatch(epoch.records)
    })
  }

  onOldestCommitted(): void {
    this.#committed = [...this.#committed, ...this.#epochs.splice(0, 1)].slice(-maxOrdered)
  }
}

const recordsOf = (epochs: ReadonlyArray<StartedEpoch>): number =>
  epochs.reduce((sum, { epoch }) => sum + epoch.records, 0)

/** The first join bounds its own backlog. Until an epoch is read whole, a sink may be lingering for a fuller batch. */
const endingSince = ({ epoch, run }: StartedEpoch): number => Math.max(epoch.readWholeAt ?? 0, run.answeredAt ?? 0)
