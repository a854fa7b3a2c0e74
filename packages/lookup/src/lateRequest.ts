import type { HttpRequest } from "@http-connector/core"

const samples = new WeakMap<HttpRequest, HttpRequest>()

/**
 * A request whose path and body are written when either is first read. The steps that make a request wait read
 * neither, so it can change for as long as it waits, and never after it has been signed, logged or sent.
 * It has the method, origin and headers of `sample`.
 */
export const lateRequest = (sample: HttpRequest, write: () => HttpRequest): HttpRequest => {
  let written: HttpRequest | undefined
  const whole = (): HttpRequest => {
    written ??= write()
    return written
  }
  const request: HttpRequest = {
    method: sample.method,
    origin: sample.origin,
    headers: sample.headers,
    get path() {
      return whole().path
    },
    get body() {
      return whole().body
    }
  }
  samples.set(request, sample)
  return request
}

/** What may be read in a late request's place. Other requests have none. */
export const sampleOf = (request: HttpRequest): HttpRequest | undefined => samples.get(request)
