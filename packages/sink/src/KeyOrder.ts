import { type EpochToken, LinkedList } from "@http-connector/core"
import type { Batch, Entry, OrderKey } from "./Batch.ts"
import type { DeliveryCause } from "./DeliveryError.ts"

/** A run, as the order sees it. */
export interface OrderedRun<A> {
  /** The open batch that the entry would join. */
  batchFor(entry: Entry<A>): Batch<A> | undefined
  /** Puts the entry into a batch, and gives that batch. */
  place(entry: Entry<A>): Batch<A>
  /** Keeps the entry on the books, and gives the function that takes it off them again. */
  park(entry: Entry<A>): () => void
  flush(): void
  halt(cause: DeliveryCause): void
}

interface KeyState<A> {
  /** Records of this key that are in batches. */
  underWay: number
  batch: Batch<A> | undefined
  readonly parked: LinkedList<{ readonly entry: Entry<A>; readonly run: OrderedRun<A>; readonly unpark: () => void }>
}

/** Holds a record back while an earlier one with its key is unsettled, over all the runs of one sink. */
export class KeyOrder<A> {
  readonly #keys = new Map<OrderKey | undefined, KeyState<A>>()
  readonly #runs = new Set<OrderedRun<A>>()
  /** By checkpointed run. Its next epoch may start before it has heard of a failure, so the break outlives the runs. */
  readonly #brokenEpochs = new WeakMap<object, Map<EpochToken, DeliveryCause>>()
  readonly #mayShareBatch: boolean
  #broken: DeliveryCause | undefined
  #closed: DeliveryCause | undefined

  /** Records of one key may travel together only if a request cannot succeed in part. */
  constructor(mayShareBatch: boolean) {
    this.#mayShareBatch = mayShareBatch
  }

  enter(run: OrderedRun<A>, epoch: EpochToken | undefined): void {
    this.#runs.add(run)
    const cause = this.#broken ?? this.#closed ?? (epoch && this.#breakBefore(epoch))
    if (cause !== undefined) run.halt(cause)
  }

  leave(run: OrderedRun<A>, epoch: EpochToken | undefined): void {
    if (!this.#runs.delete(run)) return
    const cause = this.#broken ?? this.#closed
    if (cause !== undefined && epoch !== undefined) {
      const broken = this.#brokenEpochs.get(epoch.series) ?? new Map<EpochToken, DeliveryCause>()
      this.#brokenEpochs.set(epoch.series, broken.set(epoch, cause))
    }
    if (this.#runs.size > 0) return
    this.#keys.clear()
    this.#broken = this.#closed = undefined
  }

  /** A run will send what it has taken, but not the rest of its input. No later run may overtake that rest. */
  closeAfter(run: OrderedRun<A>, cause: DeliveryCause): void {
    this.#closed ??= cause
    const runs = [...this.#runs]
    for (const later of runs.slice(runs.indexOf(run) + 1)) later.halt(cause)
  }

  /** A run has left records unsettled. The runs beside it stop too, or their records would overtake those. */
  break(cause: DeliveryCause): void {
    if (this.#broken !== undefined) return
    this.#broken = cause
    for (const run of this.#runs) run.halt(cause)
  }

  add(entry: Entry<A>, run: OrderedRun<A>): void {
    const state = this.#keys.get(entry.orderKey) ?? { underWay: 0, batch: undefined, parked: new LinkedList() }
    this.#keys.set(entry.orderKey, state)
    if (state.parked.first === undefined && this.#mayGo(state, entry, run)) this.#go(state, entry, run)
    else state.parked.push({ entry, run, unpark: run.park(entry) })
  }

  onSettled({ entries }: Batch<A>): void {
    if (this.#broken !== undefined) return
    const released = new Set<OrderedRun<A>>()
    for (const { orderKey } of entries) {
      const state = this.#keys.get(orderKey)
      if (state === undefined || --state.underWay > 0) continue
      for (
        let next = state.parked.first;
        next !== undefined && this.#mayGo(state, next.entry, next.run);
        next = state.parked.first
      ) {
        state.parked.shift()
        next.unpark()
        this.#go(state, next.entry, next.run)
        released.add(next.run)
      }
      if (state.underWay === 0) this.#keys.delete(orderKey)
    }
    // They have waited once already.
    for (const run of released) run.flush()
  }

  /** An epoch that runs the sink again, or succeeds all the same, has dealt with its failure. */
  #breakBefore(epoch: EpochToken): DeliveryCause | undefined {
    const broken = this.#brokenEpochs.get(epoch.series)
    if (broken === undefined) return undefined
    for (const other of broken.keys()) if (other === epoch || other.isSettled) broken.delete(other)
    return broken.values().next().value
  }

  #mayGo(state: KeyState<A>, entry: Entry<A>, run: OrderedRun<A>): boolean {
    return state.underWay === 0 || (this.#mayShareBatch && run.batchFor(entry) === state.batch)
  }

  #go(state: KeyState<A>, entry: Entry<A>, run: OrderedRun<A>): void {
    state.underWay++
    state.batch = run.place(entry)
  }
}
