import {
  type Call,
  type Endpoint,
  type Halted,
  type HttpRequest,
  RetryableError,
  type RetryPolicy,
  startBackoff
} from "@http-connector/core"
import type { Answers } from "./answer.ts"
import type { LookupOutcome } from "./outcome.ts"
import { whenWanted } from "./PendingLookup.ts"

export type FetchResult<B> = LookupOutcome<B> | Halted

/** From a key's request to its outcome, in as many requests as that takes. It keeps the rules of `Send`. */
export type Fetch<B> = (request: HttpRequest, call: Call, done: (result: FetchResult<B>) => void) => void

export const fetchOnce =
  <B>({ send }: Endpoint, answers: Answers<B>): Fetch<B> =>
  (request, call, done) =>
    send(request, call, (result) => {
      if (result._tag === "HttpResponse")
        whenWanted(call, result, () => done(answers.fromResponse(request, call, result)))
      else done(result._tag === "Halted" ? result : answers.fromError(call, result))
    })

/** Asks again while there is no row, for an API that lags behind the stream. */
export const retryingMissing =
  <B>(next: Fetch<B>, policy: RetryPolicy, { runner, reporter }: Endpoint): Fetch<B> =>
  (request, call, done) => {
    const backoff = startBackoff(policy)
    const onResult = (result: FetchResult<B>): void => {
      if (result._tag !== "Missing" && result._tag !== "Ignored") {
        done(result)
        return
      }
      const noRow = new RetryableError({ ...reporter.details(request, call), reason: "Status" })
      runner.run(call, backoff(noRow, call.response), done, (due) =>
        due ? next(request, call, onResult) : done(result)
      )
    }
    next(request, call, onResult)
  }
