import { messageOf } from "@http-connector/formats"
import { TransportError, type TransportReason } from "../http/HttpTransport.ts"

export const failure = (reason: TransportReason, message: string): TransportError =>
  new TransportError({ reason, message })

/** The same failure, known to have come before any connection was open. */
export const asUnreachable = ({ reason, message }: TransportError): TransportError =>
  new TransportError({ reason, message, unreachable: true })

export const timedOut = (what: string, millis: number): TransportError =>
  failure("Timeout", `timed out after ${millis} ms waiting for ${what}`)

export const tooLarge = (maxBytes: number): TransportError =>
  failure("ResponseTooLarge", `the response is larger than ${maxBytes} bytes`)

const reasonsByCode: ReadonlyArray<readonly [RegExp, TransportReason, string]> = [
  [/^ENOTFOUND$|^EAI_/, "Connection", "the host name could not be resolved"],
  [/^ECONNREFUSED$/, "Connection", "the connection was refused"],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/, "Connection", "the connection closed before the response was complete"],
  [/^ETIMEDOUT$|^UND_ERR_\w+_TIMEOUT$/, "Timeout", "the connection timed out"],
  [/^ERR_(SSL|TLS|OSSL)_|^EPROTO$/, "Tls", "the TLS handshake failed"],
  [
    /CERT|CRL|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH_EXCEEDED$|^HOSTNAME_MISMATCH$/,
    "Tls",
    "the server's certificate was refused"
  ],
  [/^Z_|^ERR__ERROR_|^ERR_BROTLI_/, "InvalidResponse", "the response could not be decompressed"],
  [/^UND_ERR_HEADERS_OVERFLOW$/, "ResponseTooLarge", "the response's headers are too large"],
  [/^HPE_|^UND_ERR_RES_CONTENT_LENGTH_MISMATCH$/, "Connection", "the response is cut short or is not valid HTTP"],
  [/^UND_ERR_(INVALID_ARG|NOT_SUPPORTED)$|^ERR_INVALID_/, "InvalidRequest", "the request is not valid HTTP"]
]

const unreachableCodes = /^(ECONNREFUSED|E(HOST|NET)UNREACH|ENOTFOUND|EAI_\w+|UND_ERR_CONNECT_TIMEOUT)$/

const maxCauseDepth = 8

/** The `code` of the innermost error that has one. */
export const codeOf = (thrown: unknown): string | undefined => {
  let code: string | undefined
  let error = thrown
  for (let depth = 0; depth < maxCauseDepth && typeof error === "object" && error !== null; depth++) {
    if ("code" in error && typeof error.code === "string") code = error.code
    error = "cause" in error ? error.cause : undefined
  }
  return code
}

/** Sorts an error by its code. Its own message is left out, because it may repeat the URL or a header. */
export const failureByCode = (thrown: unknown, otherwise: TransportReason = "Connection"): TransportError => {
  const code = codeOf(thrown)
  if (code === undefined) return failure(otherwise, "the request failed")
  const [, reason = otherwise, words = "the request failed"] = reasonsByCode.find(([codes]) => codes.test(code)) ?? []
  const error = failure(reason, `${words} (${code})`)
  return unreachableCodes.test(code) ? asUnreachable(error) : error
}

/** For errors of undici and of Node's sockets, whose messages name a header at most, never its value. */
export const socketFailure = (thrown: unknown): TransportError => {
  if (thrown instanceof TransportError) return thrown
  const error = failureByCode(thrown)
  const saysTooLittle = error.reason === "InvalidRequest" || codeOf(thrown) === undefined
  return saysTooLittle ? failure(error.reason, `${error.message}: ${messageOf(thrown)}`) : error
}
