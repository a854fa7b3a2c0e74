import { unsliced } from "../runtime/memory.ts"
import { afterRequest, dueAt, hasLapsed, type Pace } from "./pace.ts"

const firstSweep = 1024

/** A rate limit's state: one schedule for each partition, and the origins that have asked for a pause. */
export class Schedules {
  /** Until when, by origin. */
  readonly pauses = new Map<string, number>()
  readonly #pace: Pace
  readonly #next = new Map<string | undefined, number>()
  #sweepAt = firstSweep

  constructor(pace: Pace) {
    this.#pace = pace
  }

  dueAt(partition: string | undefined): number {
    return dueAt(this.#next.get(partition) ?? Number.NEGATIVE_INFINITY, this.#pace)
  }

  /** Books the partition's next request, and gives its time. */
  reserve(partition: string | undefined, now: number): number {
    const due = this.dueAt(partition)
    const next = this.#next.get(partition)
    const key = next === undefined ? unsliced(partition) : partition
    this.#next.set(key, afterRequest(next ?? Number.NEGATIVE_INFINITY, now, this.#pace))
    if (this.#next.size >= this.#sweepAt) this.#sweep(now)
    return due
  }

  #sweep(now: number): void {
    for (const [partition, next] of this.#next) if (hasLapsed(next, now)) this.#next.delete(partition)
    this.#sweepAt = Math.max(firstSweep, 2 * this.#next.size)
  }
}
