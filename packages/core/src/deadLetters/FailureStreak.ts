/** Tells an outage from bad keys and records, so that an outage does not move a whole input to the dead letters. */
import { inWords, type OptionNames, optionName, wording } from "@http-connector/formats"

import { DecodeError, FatalError, type RequestError, RetryableError } from "../errors.ts"
import { wholeNumber } from "../options.ts"
import { unsliced } from "../runtime/memory.ts"

type Failure = RequestError | DecodeError

/** Up to this many keys may fail as an outage would, for any number of rows, and still be taken for bad keys. */
const fewKeys = 4
const maxKnownBadKeys = 10_000

export const resolveFailureLimit = (limit: number): number =>
  limit === Number.POSITIVE_INFINITY ? limit : wholeNumber("maxConsecutiveFailures", limit)

/** The endpoint never saw the request, so its content cannot be at fault. */
const wasNotReached = (error: Failure): boolean =>
  error._tag !== "DecodeError" &&
  (["Auth", "CircuitOpen"].includes(error.reason) || (error._tag === "RetryableError" && error.unreachable === true))

const looksLikeOutage = ({ _tag, status = 0 }: Failure): boolean =>
  _tag === "RetryableError" || status === 401 || status === 403 || status >= 500

/** The same failure, saying why it was not set aside like those before it. */
export const overFailureLimit = <E extends Failure>(error: E, limit: number, names: OptionNames): E => {
  const { method, url, status, attempts, body } = error
  const remark = inWords(
    wording`this looks like an outage, as there were more consecutive failures than the ${limit} that ${optionName("maxConsecutiveFailures")} allows`,
    names
  )
  const detail = error.detail === undefined ? remark : `${error.detail}; ${remark}`
  const details = { method, url, status, attempts, body, detail }
  if (error._tag === "DecodeError") return new DecodeError(details) as E
  if (error._tag === "FatalError") return new FatalError({ ...details, reason: error.reason }) as E
  return new RetryableError({ ...details, reason: error.reason, unreachable: error.unreachable }) as E
}

/**
 * The failures since the endpoint last gave a good answer. "Since" goes by position in the input, not by time:
 * failures end late, after their retries, so those of scattered bad rows arrive together.
 */
export class FailureStreak {
  #lastAnswered = -1
  #firstFailed = Number.POSITIVE_INFINITY
  #length = 0
  readonly #keys = new Set<unknown>()
  #countedByError = new WeakMap<Failure, number>()
  /** Keys that failed while the endpoint answered others. With a warm cache, only those still send requests. */
  readonly #knownBad = new Set<unknown>()

  /** Whether `noteAnswer` has a use for the key. */
  get remembersKeys(): boolean {
    return this.#knownBad.size > 0 || this.#keys.size > 0
  }

  noteAnswer(position: number, key?: unknown): void {
    this.#lastAnswered = Math.max(this.#lastAnswered, position)
    if (position > this.#firstFailed) {
      for (const failed of this.#keys) this.#rememberBad(failed)
      this.#reset()
    }
    this.#knownBad.delete(key)
  }

  /** Gives `true` for the failure that goes over the limit. Counting then starts again, for whoever tries anew. */
  noteFailure(position: number, error: Failure, limit: number, key?: unknown): boolean {
    if (position < this.#lastAnswered) {
      if (key !== undefined) this.#rememberBad(key)
      return false
    }
    if (key !== undefined && !this.#countsAgain(key, error)) return false
    this.#firstFailed = Math.min(this.#firstFailed, position)
    if (key !== undefined) this.#keys.add(key)
    // One bad record can fail a whole request, so one or two requests never go over the limit by their size.
    const counted = this.#countedByError.get(error) ?? 0
    if (counted >= Math.max(1, Math.floor(limit / 2))) return false
    this.#countedByError.set(error, counted + 1)
    if (++this.#length <= limit) return false
    this.#reset()
    return true
  }

  #countsAgain(key: unknown, error: Failure): boolean {
    if (wasNotReached(error)) return true
    if (this.#knownBad.has(key)) return false
    return !this.#keys.has(key) || (this.#keys.size > fewKeys && looksLikeOutage(error))
  }

  #rememberBad(key: unknown): void {
    // Emptied whole, since a Set is slow to give up its oldest entry again and again.
    if (this.#knownBad.size >= maxKnownBadKeys) this.#knownBad.clear()
    this.#knownBad.add(unsliced(key))
  }

  #reset(): void {
    this.#firstFailed = Number.POSITIVE_INFINITY
    this.#length = 0
    this.#keys.clear()
    this.#countedByError = new WeakMap()
  }
}
