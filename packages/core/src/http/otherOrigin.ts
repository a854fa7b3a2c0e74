import type { HttpRequest } from "./HttpRequest.ts"

// Any other header may be a credential, whatever its name.
const neverSecret = /^(accept(-.+)?|content-.+|user-agent|range|if-none-match|idempotency-key|traceparent)$/

const nameOf = (pair: string): string | undefined => new URLSearchParams(pair).keys().next().value

const withoutParameter = (path: string, name: string | undefined): string => {
  const queryStart = path.indexOf("?")
  if (queryStart < 0) return path
  const pairs = path.slice(queryStart + 1).split("&")
  const kept = pairs.filter((pair) => nameOf(pair) !== name)
  return path.slice(0, queryStart) + (kept.length === 0 ? "" : `?${kept.join("&")}`)
}

export interface Inheritance {
  /** The request that was meant for the connector's own origin. */
  readonly original: HttpRequest
  /** The `name=value` that auth added to its query. */
  readonly credentialQuery: string | undefined
  readonly idempotencyHeader: string | undefined
}

/** `request` without the possible credentials that it took over from the original. */
export const forOtherOrigin = (request: HttpRequest, inheritance: Inheritance): HttpRequest => {
  const { original, credentialQuery, idempotencyHeader } = inheritance
  const headers = Object.entries(request.headers).filter(
    ([name, value]) => value !== original.headers[name] || neverSecret.test(name) || name === idempotencyHeader
  )
  const path = credentialQuery === undefined ? request.path : withoutParameter(request.path, nameOf(credentialQuery))
  return { ...request, path, headers: Object.fromEntries(headers) }
}
