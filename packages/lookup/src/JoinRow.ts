import type { Backlog } from "./Backlog.ts"
import type { FetchResult } from "./fetch.ts"
import type { PendingLookup, Subscriber } from "./PendingLookup.ts"

export interface RowOwner<A, B> {
  readonly wantsResponse: (row: JoinRow<A, B>, bytes: number) => boolean
  readonly onAnswered: (row: JoinRow<A, B>) => void
}

/** A row of a join that waits for its answer or its turn. */
export class JoinRow<A, B> implements Subscriber<B> {
  readonly record: A
  /** Of its record and its responses. */
  bytes: number
  readonly #owner: RowOwner<A, B>
  result: FetchResult<B> | undefined = undefined
  pending: PendingLookup<B> | undefined = undefined
  /** Where it is counted while its key waits to be sent. */
  #backlog: Backlog | undefined = undefined

  constructor(record: A, bytes: number, owner: RowOwner<A, B>) {
    this.record = record
    this.bytes = bytes
    this.#owner = owner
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

  wantsResponse(bytes: number): boolean {
    return this.#owner.wantsResponse(this, bytes)
  }

  onResult(result: FetchResult<B>): void {
    this.onSent()
    this.result = result
    this.pending = undefined
    this.#owner.onAnswered(this)
  }
}
