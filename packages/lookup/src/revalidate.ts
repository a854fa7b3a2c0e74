import type { HttpRequest } from "@http-connector/core"
import type { Fetch } from "./fetch.ts"
import { PendingLookup } from "./PendingLookup.ts"

const sendable = /^[ -~]+$/

export const etagOf = <B>({ response }: PendingLookup<B>): string | undefined => {
  const etag = response?.header("etag")
  return etag !== undefined && sendable.test(etag) ? etag : undefined
}

/** Absent where a 304 could not be the answer: other methods get a 412, and a user's own condition stands. */
export const ifChanged = (request: HttpRequest, etag: string): HttpRequest | undefined =>
  (request.method === "GET" || request.method === "HEAD") && request.headers["if-none-match"] === undefined
    ? { ...request, headers: { ...request.headers, "if-none-match": etag } }
    : undefined

/** Gives the cached outcome for a 304, before a later step could take its empty body for a miss. */
export const keepingUnchanged =
  <B>(next: Fetch<B>): Fetch<B> =>
  (request, call, done) => {
    const cached = call instanceof PendingLookup ? (call as PendingLookup<B>).cached : undefined
    if (cached === undefined) return next(request, call, done)
    next(request, call, (result) => {
      const isAnswer = result._tag !== "Halted" && result._tag !== "Failed"
      done(isAnswer && result.status === 304 ? cached : result)
    })
  }
