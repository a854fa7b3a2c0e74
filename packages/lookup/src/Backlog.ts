import { RecentCount } from "./RecentCount.ts"

/**
 * The keys of a join that wait to be sent: for a slot, the rate limit or a full request. In a job that must be able to
 * stop in time, the join takes input only while they are about half a second's worth. Keys on the wire do not count, so a
 * slow API still gets all the concurrency it is allowed.
 */
export class Backlog {
  readonly #minimum: number
  readonly #now: () => number
  readonly #sent = new RecentCount()
  readonly #listeners = new Set<() => void>()
  #keys = 0

  constructor(keysPerRequest: number, now: () => number) {
    this.#minimum = 2 * keysPerRequest - 1
    this.#now = now
  }

  get limit(): number {
    return Math.max(this.#minimum, Math.floor(this.#sent.at(this.#now()) / 2))
  }

  get hasRoom(): boolean {
    return this.#keys < this.#minimum || this.#keys < this.limit
  }

  add(): void {
    this.#keys++
  }

  remove(): void {
    this.#keys--
    this.#sent.add(1)
    for (const listener of this.#listeners) listener()
  }

  /** Calls `listener` whenever a key leaves, until the returned function is called. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }
}
