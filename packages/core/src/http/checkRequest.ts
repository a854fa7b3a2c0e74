import { escapeUnsendable } from "./address.ts"
import type { HttpRequest } from "./HttpRequest.ts"
import { resolveHeaders, resolveMethod } from "./headers.ts"
import { bareOrigin } from "./OriginScope.ts"

/** A request that a user made, in the form that transports expect. Throws an error that repeats no URL or header value. */
export const checkRequest = (request: HttpRequest, knownOrigin: string): HttpRequest => {
  if (typeof request !== "object" || request === null) throw new Error("expected a request")
  // It would be ignored, and the request would go where it was not meant to.
  if ("url" in request) throw new Error("a request has no url; set its origin and path")
  const { method, path, headers, body } = request
  const origin = request.origin === knownOrigin ? knownOrigin : bareOrigin(request.origin)
  if (origin === undefined) throw new Error("the origin must be http:// or https://, a host and at most a port")
  if (typeof path !== "string" || !path.startsWith("/") || path.includes("#")) {
    throw new Error("the path must start with a slash and hold no #")
  }
  if (typeof method !== "string") throw new Error("the method must be text")
  // The entries of a `Headers` or a `Map` would be lost.
  if (typeof headers !== "object" || headers === null || Symbol.iterator in headers) {
    throw new Error("the headers must be a plain object")
  }
  if (body !== undefined && typeof body !== "string" && !(body instanceof Uint8Array)) {
    throw new Error("the body must be text, a Uint8Array or undefined")
  }
  return {
    method: resolveMethod("method", method),
    origin,
    path: escapeUnsendable(path),
    headers: resolveHeaders("headers", headers),
    body
  }
}
