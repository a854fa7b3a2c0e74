import { constants } from "node:buffer"
import * as zlib from "node:zlib"
import type { TransportError } from "../http/HttpTransport.ts"
import { codeOf, failure, tooLarge } from "./failures.ts"

type Decoder = (body: Uint8Array, options: { readonly maxOutputLength: number }) => Uint8Array

const hasZlibHeader = ([method = 0, flags = 0]: Uint8Array): boolean =>
  (method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0

// Synchronous on purpose: the output is bounded, and parsing it afterwards takes longer than inflating it.
const decoders = new Map<string, Decoder>([
  ["gzip", zlib.gunzipSync],
  ["x-gzip", zlib.gunzipSync],
  ["br", zlib.brotliDecompressSync],
  // Some servers leave out the zlib wrapper that "deflate" calls for.
  ["deflate", (body, options) => (hasZlibHeader(body) ? zlib.inflateSync : zlib.inflateRawSync)(body, options)]
])

const maxCodings = 3

export const acceptedEncodings = "gzip, deflate, br"

/** How much to read off the wire at most. Data that does not compress grows a little when it is compressed. */
export const wireLimit = (maxBytes: number): number => maxBytes * 1.01 + 1024

/** Undoes a response's `Content-Encoding`, and stops as soon as the output passes `maxBytes`. */
export const decompress = (
  encoded: Uint8Array,
  encoding: string | undefined,
  maxBytes: number
): Uint8Array | TransportError => {
  let body = encoded
  if (encoding === undefined || body.length === 0) return body.length > maxBytes ? tooLarge(maxBytes) : body

  const codings = encoding
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter((coding) => coding !== "" && coding !== "identity")
  if (codings.length > maxCodings) {
    return failure("InvalidResponse", `the response is compressed more than ${maxCodings} times over`)
  }
  const maxOutputLength = Math.min(Math.floor(wireLimit(maxBytes)), constants.MAX_LENGTH)
  for (const coding of codings.reverse()) {
    const decode = decoders.get(coding)
    if (decode === undefined) {
      return failure("InvalidResponse", `the response's Content-Encoding is none of ${acceptedEncodings}`)
    }
    try {
      body = decode(body, { maxOutputLength })
    } catch (thrown) {
      const code = codeOf(thrown)
      if (code === "ERR_BUFFER_TOO_LARGE") return tooLarge(maxBytes)
      // As when a body that ends with its connection is cut off. Another attempt may get all of it.
      if (code === "Z_BUF_ERROR") return failure("Connection", `the response's ${coding} data is cut short`)
      return failure("InvalidResponse", `the response is not valid ${coding} data (${code})`)
    }
  }
  return body.length > maxBytes ? tooLarge(maxBytes) : body
}
