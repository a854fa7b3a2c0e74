/** What both transports make of a response that they have read. */
import { type Detour, fromWire, HttpResponse, type RawHeaders } from "../http/HttpResponse.ts"
import { TransportError } from "../http/HttpTransport.ts"

export const noBody = new Uint8Array(0)

/** These end with their headers, whatever `Content-Length` says. */
export const neverHasBody = (status: number): boolean => status === 204 || status === 304

/** The error for a body that cannot be used keeps the status and headers, which may be all that the caller needs. */
export const toAnswer = (
  status: number,
  headers: RawHeaders,
  body: Uint8Array | TransportError,
  detour: Detour | undefined
): HttpResponse | TransportError => {
  if (!(body instanceof TransportError)) return HttpResponse[fromWire](status, headers, body, detour)
  const head = HttpResponse[fromWire](status, headers, noBody, detour)
  return new TransportError({ reason: body.reason, message: body.message, head })
}
