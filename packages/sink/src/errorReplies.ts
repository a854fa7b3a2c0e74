import { makeWarn, type Reporter, reportedError, type Step } from "@http-connector/core"
import * as Effect from "effect/Effect"

/** Warns of the first successful reply that plainly reports an error and that nothing else has judged. */
export const warningOfErrorReplies = (reporter: Reporter): Effect.Effect<Step> =>
  Effect.map(makeWarn, (warn) => {
    let hasWarned = false
    return (next) => (request, call, done) =>
      next(request, call, (result) => {
        const error = result._tag === "HttpResponse" && !hasWarned ? reportedError(result) : undefined
        if (error !== undefined) {
          hasWarned = true
          warn(
            `${request.method} ${reporter.url(request)}: status ${call.response?.status} reports an error, and its ` +
              `records count as delivered: ${reporter.quote(error, request, call)}. To fail or retry them, set the ` +
              "option classify (in SQL, 'http.sink.error-path' or 'retry-path'). This is said only once"
          )
        }
        done(result)
      })
  })
