import { Call, type Caller, type Deadline, type Endpoint, type HttpRequest, Signal } from "@http-connector/core"
import * as Effect from "effect/Effect"
import type { Answers } from "./answer.ts"
import type { Fetch, Landing } from "./fetch.ts"
import type { LookupOutcome } from "./outcome.ts"

export interface Passenger<B> {
  land(landing: Landing<B>): void
  /** The key has stopped waiting for its first attempt. */
  onSent?(): void
}

/** What all flights of one lookup share. */
export interface Route<B> {
  readonly endpoint: Endpoint
  readonly answers: Answers<B>
  readonly fetch: Fetch<B>
  /** Sends the keys that wait for others to share a request with. Absent where none ever does. */
  readonly flush: (() => void) | undefined
  readonly rowTimeoutMillis: number
  readonly readAhead: number
  readonly keysPerRequest: number
}

/** One key's lookup under way, for every row that waits for it. It is aborted when the last of them leaves. */
export class Flight<B> extends Call {
  readonly _tag = "Flight"
  /** Runs once and gives what the passengers hear; without a landing if they have all left. */
  onEnd: ((landing: Landing<B> | undefined) => Landing<B> | undefined) | undefined = undefined
  /** What a 304 stands for, if the request is conditional. */
  readonly cached: LookupOutcome<B> | undefined
  isSent = false
  /** True also if the passengers got an expired entry in place of the failure. */
  hasFailed = false
  readonly #route: Route<B>
  readonly #request: HttpRequest
  #passengers: Array<Passenger<B>> | undefined = undefined
  #deadline: Deadline = undefined
  #millisLeft: number | undefined = undefined
  #onReturned: (() => void) | undefined = undefined
  #returned = false
  #isBackground: boolean
  /** It waits for one of the connector's limits, or for other keys. */
  #isQueued = true

  constructor(
    route: Route<B>,
    request: HttpRequest,
    partition: string | undefined,
    caller: Caller | undefined,
    cached?: LookupOutcome<B>,
    isBackground = false
  ) {
    super()
    this.partition = partition
    this.caller = caller
    this.cached = cached
    this.isConditional = cached !== undefined
    this.isRepeatable = true
    this.#isBackground = isBackground
    this.#route = route
    this.#request = request
    route.fetch(request, this, (landing) => this.#onFetched(landing))
  }

  get hasPassengers(): boolean {
    return this.#passengers !== undefined
  }

  override get isBackground(): boolean {
    return this.#isBackground
  }

  /** A row that joined it would wait behind all other rows. */
  get isQueuedInBackground(): boolean {
    return this.#isBackground && this.#isQueued
  }

  /** Ends a flight that has no passengers. */
  cancel(): void {
    this.#end(undefined)
    this.abort()
  }

  board(passenger: Passenger<B>): void {
    this.#isBackground = false
    // No literal, as a flight waits: see "The hot path" in the architecture page.
    if (this.#passengers === undefined) this.#passengers = Array.of(passenger)
    else this.#passengers.push(passenger)
  }

  /** The returned effect waits for the abort, if this was the last passenger. */
  leave(passenger: Passenger<B>): Effect.Effect<void> {
    const passengers = this.#passengers
    if (passengers === undefined || !passengers.includes(passenger)) return Effect.void
    passengers.splice(passengers.indexOf(passenger), 1)
    if (passengers.length > 0) return Effect.void
    this.#passengers = undefined
    this.#end(undefined)
    const returned = new Signal()
    this.#onReturned = () => returned.notify()
    this.abort()
    return returned.until(() => this.#returned)
  }

  /** The row's time starts here, so that a long queue before a slow API fails no row. */
  override onAttempt(): void {
    this.#isQueued = false
    if (!this.isSent && this.#passengers !== undefined) for (const passenger of this.#passengers) passenger.onSent?.()
    this.isSent = true
    const { endpoint, rowTimeoutMillis } = this.#route
    this.#deadline ??= endpoint.deadlines.set(this.#millisLeft ?? rowTimeoutMillis, () => this.#timeOut())
  }

  /** For a row that fails before any attempt, as without a token. */
  override onBackoff(): void {
    this.onAttempt()
  }

  /** The row's time stands still, since a queue or an open circuit is no fault of this row. */
  override onHeld(): void {
    this.#isQueued = true
    if (this.#deadline === undefined) return
    const { deadlines } = this.#route.endpoint
    this.#millisLeft = this.#deadline.value.at - deadlines.now()
    deadlines.clear(this.#deadline)
    this.#deadline = undefined
  }

  #onFetched(landing: Landing<B>): void {
    this.#returned = true
    if (this.isAborted) this.#onReturned?.()
    else this.#end(landing)
  }

  #end(fetched: Landing<B> | undefined): void {
    this.#route.endpoint.deadlines.clear(this.#deadline)
    this.hasFailed = fetched?._tag === "Failed"
    const landing = this.onEnd === undefined ? fetched : this.onEnd(fetched)
    const passengers = this.#passengers
    if (landing === undefined || passengers === undefined) return
    this.#passengers = undefined
    for (const passenger of passengers) passenger.land(landing)
  }

  #timeOut(): void {
    const { endpoint, answers, rowTimeoutMillis } = this.#route
    const detail = `no answer for the row within ${rowTimeoutMillis} ms`
    const error = endpoint.reporter.fail(this.#request, this, { reason: "RowTimeout", retryable: true, detail })
    this.#end(answers.fromError(this, error))
    this.abort()
  }
}
