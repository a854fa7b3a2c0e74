import {
  type Call,
  DecodeError,
  type Endpoint,
  type HttpRequest,
  type HttpResponse,
  IgnoredError,
  isIgnored,
  type RequestDetails
} from "@http-connector/core"
import { type Decoder, messageOf } from "@http-connector/formats"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { EmptyAnswers } from "./EmptyAnswers.ts"
import type { Failed, Ignored, KeptResponse, LookupError, LookupOutcome } from "./outcome.ts"
import { type PartialAnswerWatch, type Watched, watchPartialAnswers } from "./partialAnswers.ts"

/** Turns what the request path gives into outcomes. */
export interface Answers<B> {
  /** After the first page, an error in place of the root is not warned of, since the walk fails on it. */
  readonly fromResponse: (request: HttpRequest, call: Call, response: HttpResponse, page?: number) => LookupOutcome<B>
  readonly fromError: (call: Call, error: LookupError) => Failed
}

/** A join never looks at the error, and its stack trace would cost as much as the request. */
const ignored = (details: RequestDetails, response: KeptResponse | undefined): Ignored => ({
  _tag: "Ignored",
  status: details.status,
  response,
  get error(): IgnoredError {
    return new IgnoredError(details)
  }
})

interface Reading<B> extends Watched {
  readonly decode: Decoder<B>
  readonly keepResponse: boolean
}

const answersOf = <B>(
  endpoint: Endpoint,
  { decode, keepResponse }: Reading<B>,
  empty: EmptyAnswers,
  watchPartial: PartialAnswerWatch | undefined
): Answers<B> => {
  const keep = (response: HttpResponse | undefined, withBody: boolean): KeptResponse | undefined =>
    keepResponse && response !== undefined
      ? { headers: response.headers(), body: withBody ? new TextDecoder().decode(response.body) : "" }
      : undefined

  const fromError: Answers<B>["fromError"] = ({ response }, error) => ({
    _tag: "Failed",
    error,
    status: response?.status,
    response: keep(response, true)
  })

  return {
    fromError,
    fromResponse: (request, call, response, page = 1) => {
      const { status } = response
      if (isIgnored(response, endpoint.classOfStatus)) {
        const message = response.verdict?.message
        const detail = message && endpoint.reporter.quote(message, request, call)
        return ignored(endpoint.reporter.details(request, call, detail), keep(response, false))
      }
      let rows: ReadonlyArray<B>
      try {
        rows = status === 204 || response.body.length === 0 ? [] : decode(response)
      } catch (thrown) {
        return fromError(call, new DecodeError(endpoint.reporter.details(request, call, messageOf(thrown))))
      }
      if (rows.length > 0) {
        empty.onRows()
        watchPartial?.(request, call, response, rows)
        return { _tag: "Found", rows: rows as readonly [B, ...Array<B>], status, response: keep(response, false) }
      }
      const reportedError = empty.onNoRow(request, call, response, page)
      if (reportedError === undefined) {
        watchPartial?.(request, call, response, rows)
        return { _tag: "Missing", status, response: keep(response, false) }
      }
      if (page === 1) empty.warnOfError(request, response, reportedError)
      return { _tag: "Missing", status, response: keep(response, false), reportedError }
    }
  }
}

export const makeAnswers = <B>(
  endpoint: Endpoint,
  reading: Reading<B>
): Effect.Effect<Answers<B>, never, Scope.Scope> =>
  Effect.zipWith(
    EmptyAnswers.make(reading.root, endpoint.reporter),
    watchPartialAnswers(reading, endpoint.reporter),
    (empty, watchPartial) => answersOf(endpoint, reading, empty, watchPartial)
  )
