import { isUtf8 } from "node:buffer"

type Decode = (bytes: Buffer) => string

const notText = (charset: string): Error => new Error(`the body is not valid ${charset} text`)

const decodeUtf8: Decode = (bytes) => {
  const text = bytes.toString()
  // Bad bytes become U+FFFD, so text without one needs no second pass.
  if (text.includes("\ufffd") && !isUtf8(bytes)) throw notText("utf-8")
  return text
}

// Bytes 0x80 to 0x9F, where windows-1252 differs from Latin-1. Node 20's TextDecoder confuses the two.
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"

export const decodeWindows1252: Decode = (bytes) =>
  bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => windows1252.charAt(byte.charCodeAt(0) - 0x80))

/** The standard name of a charset, or `undefined` if it is unknown. */
export const encodingNamed = (charset: string): string | undefined => {
  try {
    return new TextDecoder(charset).encoding
  } catch {
    return undefined
  }
}

const decoderFor = (charset: string): Decode => {
  const encoding = encodingNamed(charset)
  if (encoding === undefined) throw new Error(`the charset ${JSON.stringify(charset.slice(0, 40))} is unknown`)
  if (encoding === "utf-8") return decodeUtf8
  if (encoding === "windows-1252") return decodeWindows1252
  return (bytes) => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes)
    } catch {
      throw notText(encoding)
    }
  }
}

// Matches every parameter, so that "charset=" inside another's quoted value is passed over.
const parameter = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g

const declaredCharset = (contentType: string): string | undefined => {
  for (const [, name, quoted, bare] of contentType.matchAll(parameter)) {
    if (name?.toLowerCase() === "charset") return quoted || bare || undefined
  }
  return undefined
}

// An API sends the same Content-Type every time, so each is parsed once.
const decodersByContentType = new Map<string, Decode>()
const maxRemembered = 64

const declaredDecoder = (contentType: string): Decode => {
  let decode = decodersByContentType.get(contentType)
  if (decode === undefined) {
    decode = decoderFor(declaredCharset(contentType) ?? "utf-8")
    if (decodersByContentType.size === maxRemembered) decodersByContentType.clear()
    decodersByContentType.set(contentType, decode)
  }
  return decode
}

/** Text by its byte-order mark, else its declared charset, else UTF-8. Throws on bad bytes or an unknown charset. */
export const decodeText = (body: Uint8Array, contentType: string | undefined): string => {
  if (body.length === 0) return ""
  const bytes = Buffer.isBuffer(body) ? body : Buffer.from(body.buffer, body.byteOffset, body.length)
  const first = bytes[0]
  if (first === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return decodeUtf8(bytes.subarray(3))
  if (first === 0xff && bytes[1] === 0xfe) return decoderFor("utf-16le")(bytes)
  if (first === 0xfe && bytes[1] === 0xff) return decoderFor("utf-16be")(bytes)
  return contentType === undefined ? decodeUtf8(bytes) : declaredDecoder(contentType)(bytes)
}
