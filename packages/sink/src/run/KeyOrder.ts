import { type EpochToken, LinkedList } from "@http-connector/core"
import type { Batch, Entry, OrderKey } from "../Batch.ts"
import type { DeliveryCause } from "../DeliveryError.ts"

/** A run, as the order sees it. */
export interface Member<A> {
  /** The open batch that the entry would join. */
  batchFor(entry: Entry<A>): Batch<A> | undefined
  /** Puts the entry into a batch, and gives that batch. */
  place(entry: Entry<A>): Batch<A>
  /** Keeps the entry on the books, and gives the function that takes it off them again. */
  park(entry: Entry<A>): () => void
  flush(): void
  halt(cause: DeliveryCause): void
}

interface Lane<A> {
  /** Records of this key that are in batches. */
  underWay: number
  batch: Batch<A> | undefined
  readonly parked: LinkedList<{ readonly entry: Entry<A>; readonly member: Member<A>; readonly unpark: () => void }>
}

/** Holds a record back while an earlier one with its key is unsettled, over all the runs of one sink. */
export class KeyOrder<A> {
  readonly #lanes = new Map<OrderKey | undefined, Lane<A>>()
  readonly #members = new Set<Member<A>>()
  /** By checkpointed run. Its next epoch may start before it has heard of a failure, so the break outlives the runs. */
  readonly #brokenEpochs = new WeakMap<object, Map<EpochToken, DeliveryCause>>()
  readonly #mayShareBatch: boolean
  #broken: DeliveryCause | undefined
  #closed: DeliveryCause | undefined

  /** Records of one key may travel together only if a request cannot succeed in part. */
  constructor(mayShareBatch: boolean) {
    this.#mayShareBatch = mayShareBatch
  }

  enter(member: Member<A>, epoch: EpochToken | undefined): void {
    this.#members.add(member)
    const cause = this.#broken ?? this.#closed ?? (epoch && this.#breakBefore(epoch))
    if (cause !== undefined) member.halt(cause)
  }

  leave(member: Member<A>, epoch: EpochToken | undefined): void {
    if (!this.#members.delete(member)) return
    const cause = this.#broken ?? this.#closed
    if (cause !== undefined && epoch !== undefined) {
      const broken = this.#brokenEpochs.get(epoch.series) ?? new Map<EpochToken, DeliveryCause>()
      this.#brokenEpochs.set(epoch.series, broken.set(epoch, cause))
    }
    if (this.#members.size > 0) return
    this.#lanes.clear()
    this.#broken = this.#closed = undefined
  }

  /** A run will send what it has taken, but not the rest of its input. No later run may overtake that rest. */
  closeAfter(member: Member<A>, cause: DeliveryCause): void {
    this.#closed ??= cause
    const members = [...this.#members]
    for (const later of members.slice(members.indexOf(member) + 1)) later.halt(cause)
  }

  /** A run has left records unsettled. The runs beside it stop too, or their records would overtake those. */
  break(cause: DeliveryCause): void {
    if (this.#broken !== undefined) return
    this.#broken = cause
    for (const member of this.#members) member.halt(cause)
  }

  add(entry: Entry<A>, member: Member<A>): void {
    const lane = this.#lanes.get(entry.orderKey) ?? { underWay: 0, batch: undefined, parked: new LinkedList() }
    this.#lanes.set(entry.orderKey, lane)
    if (lane.parked.first === undefined && this.#mayGo(lane, entry, member)) this.#go(lane, entry, member)
    else lane.parked.push({ entry, member, unpark: member.park(entry) })
  }

  onSettled({ entries }: Batch<A>): void {
    if (this.#broken !== undefined) return
    const released = new Set<Member<A>>()
    for (const { orderKey } of entries) {
      const lane = this.#lanes.get(orderKey)
      if (lane === undefined || --lane.underWay > 0) continue
      for (
        let next = lane.parked.first;
        next !== undefined && this.#mayGo(lane, next.entry, next.member);
        next = lane.parked.first
      ) {
        lane.parked.shift()
        next.unpark()
        this.#go(lane, next.entry, next.member)
        released.add(next.member)
      }
      if (lane.underWay === 0) this.#lanes.delete(orderKey)
    }
    // They have waited once already.
    for (const member of released) member.flush()
  }

  /** An epoch that runs the sink again, or succeeds all the same, has dealt with its failure. */
  #breakBefore(epoch: EpochToken): DeliveryCause | undefined {
    const broken = this.#brokenEpochs.get(epoch.series)
    if (broken === undefined) return undefined
    for (const other of broken.keys()) if (other === epoch || other.isSettled) broken.delete(other)
    return broken.values().next().value
  }

  #mayGo(lane: Lane<A>, entry: Entry<A>, member: Member<A>): boolean {
    return lane.underWay === 0 || (this.#mayShareBatch && member.batchFor(entry) === lane.batch)
  }

  #go(lane: Lane<A>, entry: Entry<A>, member: Member<A>): void {
    lane.underWay++
    lane.batch = member.place(entry)
  }
}
