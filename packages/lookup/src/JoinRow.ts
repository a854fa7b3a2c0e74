import type { Backlog } from "./Backlog.ts"
import type { FetchResult } from "./fetch.ts"
import type { PendingLookup, Subscriber } from "./PendingLookup.ts"

/** A row of a join that waits for its answer or its turn. */
export class JoinRow<A, B> implements Subscriber<B> {
  readonly record: A
  readonly #onAnswered: (row: JoinRow<A, B>) => void
  result: FetchResult<B> | undefined = undefined
  pending: PendingLookup<B> | undefined = undefined
  /** Where it is counted while its key waits to be sent. */
  #backlog: Backlog | undefined = undefined

  constructor(record: A, onAnswered: (row: JoinRow<A, B>) => void) {
    this.record = record
    this.#onAnswered = onAnswered
  }

  waitFor(pending: PendingLookup<B>, backlog: Backlog | undefined): void {
    if (backlog !== undefined && !pending.isSent && !pending.hasSubscribers) {
      this.#backlog = backlog
      backlog.add()
    }
    this.pending = pending
    pending.subscribe(this)
  }

  onSent(): void {
    const backlog = this.#backlog
    this.#backlog = undefined
    backlog?.remove()
  }

  onResult(result: FetchResult<B>): void {
    this.onSent()
    this.result = result
    this.pending = undefined
    this.#onAnswered(this)
  }
}
