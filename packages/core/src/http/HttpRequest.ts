/** Header values by name. Names are in lower case once they are part of an `HttpRequest`. */
export type RequestHeaders = Readonly<Record<string, string>>

/** A request as a transport receives it: fully escaped, with nothing left to fill in. */
export interface HttpRequest {
  /** In upper case. */
  readonly method: string
  /** Scheme, host and port, as `URL.origin` writes them. */
  readonly origin: string
  /** Path and query, starting with a slash. */
  readonly path: string
  readonly headers: RequestHeaders
  /** Text is sent as UTF-8. */
  readonly body: string | Uint8Array | undefined
}

const blank: HttpRequest = { method: "", origin: "", path: "", headers: {}, body: undefined }

/** A copy rather than a literal, as a request waits: see "The hot path" in the architecture page. */
export const makeRequest = (
  method: string,
  origin: string,
  path: string,
  headers: RequestHeaders,
  body: HttpRequest["body"]
): HttpRequest => ({ ...blank, method, origin, path, headers, body })
