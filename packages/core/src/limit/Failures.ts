import { unsliced } from "../runtime/memory.ts"

/** An attempt that failed in a way that an outage could explain. */
export interface FailedAttempt {
  /** Attempts are numbered in the order in which they were sent. */
  readonly number: number
  /** Equal for equal requests. */
  readonly id: string
  /** Of a multi-key request, those keys that may have made it fail. */
  readonly keys: ReadonlySet<string> | undefined
  /** Nothing that the request asks for can be the cause. */
  readonly blamesEndpoint: boolean
}

/** What is known of a request: it has not failed, it has, or it has while the endpoint answered others. */
export type History = "clean" | "failed" | "bad"

const maxRemembered = 10_000

const shareKey = (a: FailedAttempt, { keys }: FailedAttempt): boolean =>
  keys !== undefined && [...(a.keys ?? [])].some((key) => keys.has(key))

/**
 * Tells an endpoint's failures from those of single requests. A failure speaks against the endpoint only until a
 * request that was sent after it gets an answer.
 */
export class Failures {
  readonly #threshold: number
  /** By id, the first failed attempt of each request that has had no answer since. */
  readonly #firstFailed = new Map<string, number>()
  #lastAnswered = 0
  /** The latest failures that speak against the endpoint. */
  #attempts: Array<FailedAttempt> = []
  /** Likewise, but no two that one bad key or record could explain. */
  #independent: Array<FailedAttempt> = []

  constructor(threshold: number) {
    this.#threshold = threshold
  }

  get remembersRequests(): boolean {
    return this.#firstFailed.size > 0
  }

  get areExplained(): boolean {
    return this.#attempts.length === 0
  }

  /** Enough attempts have failed, though perhaps all for one key. */
  get areMany(): boolean {
    return this.#attempts.length >= this.#threshold
  }

  /** Enough attempts have failed, and fewer bad keys or records cannot be the cause. */
  get areWidespread(): boolean {
    return this.#independent.length >= this.#threshold
  }

  historyOf(id: string): History {
    const first = this.#firstFailed.get(id)
    return first === undefined ? "clean" : first < this.#lastAnswered ? "bad" : "failed"
  }

  onFailure(attempt: FailedAttempt): void {
    const { number, id, blamesEndpoint } = attempt
    const history = this.historyOf(id)
    if (history === "clean") this.#remember(id, number)
    if (number < this.#lastAnswered || (history === "bad" && !blamesEndpoint)) return
    this.#keep(this.#attempts, attempt)
    if (blamesEndpoint || (history === "clean" && !this.#independent.some((other) => shareKey(attempt, other)))) {
      this.#keep(this.#independent, attempt)
    }
  }

  /** `id` is needed only while it `remembersRequests`. */
  onAnswer(number: number, id: string | undefined): void {
    if (id !== undefined) this.#firstFailed.delete(id)
    this.#lastAnswered = Math.max(this.#lastAnswered, number)
    if (this.areExplained && this.#independent.length === 0) return
    this.#attempts = this.#attempts.filter((attempt) => attempt.number > number)
    this.#independent = this.#independent.filter((attempt) => attempt.number > number)
  }

  #remember(id: string, number: number): void {
    this.#firstFailed.set(unsliced(id), number)
    if (this.#firstFailed.size > maxRemembered)
      this.#firstFailed.delete(this.#firstFailed.keys().next().value as string)
  }

  #keep(latest: Array<FailedAttempt>, attempt: FailedAttempt): void {
    if (latest.push(attempt) > this.#threshold) latest.shift()
  }
}
