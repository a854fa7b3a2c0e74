/** Whole messages as text, and text as bytes. */
import { isUtf8 } from "node:buffer"
import { TextError } from "../TextError.ts"
import { type Declared, detectEncoding, markedEncoding } from "./detect.ts"
import { decoderFor, encoderFor, encodingNamed, exactEncodingNamed } from "./encodings.ts"

export const declare = (name: string): Declared => {
  const encoding = encodingNamed(name)
  if (encoding === undefined) throw new TextError(`the charset ${JSON.stringify(name.slice(0, 40))} is unknown`)
  return { name, encoding }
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
const declaredByContentType = new Map<string, Declared | null>()
const maxRemembered = 64

const declaredIn = (contentType: string): Declared | undefined => {
  let declared = declaredByContentType.get(contentType)
  if (declared === undefined) {
    const name = declaredCharset(contentType)
    declared = name === undefined ? null : declare(name)
    if (declaredByContentType.size === maxRemembered) declaredByContentType.clear()
    declaredByContentType.set(contentType, declared)
  }
  return declared ?? undefined
}

const asBuffer = (body: Uint8Array): Buffer =>
  Buffer.isBuffer(body) ? body : Buffer.from(body.buffer, body.byteOffset, body.length)

const decodeWhole = (bytes: Buffer, encoding: string): string => {
  if (encoding === "utf-8") {
    const text = bytes.toString()
    // Bad bytes become U+FFFD, so text without one needs no second pass.
    if (!text.includes("\ufffd") || isUtf8(bytes)) return text
  }
  const { text, isValid } = decoderFor(encoding)(bytes, true)
  if (isValid) return text
  throw new TextError(`the body is not valid ${encoding} text`)
}

/** `{"` or `[{`, as most bodies start, is no mark, no signature and no likely UTF-16. */
const startsAsJson = (bytes: Buffer): boolean =>
  (bytes[0] === 0x7b && bytes[1] === 0x22) || (bytes[0] === 0x5b && bytes[1] === 0x7b)

/** Text by its byte-order mark, else its declared charset, else as UTF-8 or UTF-16. Throws if it is no such text. */
export const decodeText = (body: Uint8Array, contentType: string | undefined): string => {
  if (body.length === 0) return ""
  const bytes = asBuffer(body)
  const isMarked = markedEncoding(bytes) !== undefined
  const declared = isMarked || contentType === undefined ? undefined : declaredIn(contentType)
  if (startsAsJson(bytes)) return decodeWhole(bytes, declared?.encoding ?? "utf-8")
  return decodeWhole(bytes, detectEncoding(bytes, declared)).slice(isMarked ? 1 : 0)
}

/** A charset that the user chose for a value. Nothing is guessed, and both directions throw a `TextError`. */
export interface Charset extends Declared {
  readonly decode: (bytes: Uint8Array) => string
  /** Text that is given back is sent as UTF-8. */
  readonly encode: (text: string) => string | Uint8Array
}

/** The charset of a name as Java reads it, or `undefined` if it is unknown or cannot be written. */
export const charsetNamed = (given: string): Charset | undefined => {
  const name = given
    .trim()
    .toUpperCase()
    .replace(/^UTF(?=\d)/, "UTF-")
  const encoding = exactEncodingNamed(name)
  if (encoding === undefined || encoding === "iso-2022-jp") return undefined
  const decode = (body: Uint8Array): string => {
    const bytes = asBuffer(body)
    // In any other charset, the bytes of a mark are ordinary characters.
    const marked = encoding.startsWith("utf-") ? markedEncoding(bytes) : undefined
    return decodeWhole(bytes, marked ?? encoding).slice(marked === undefined ? 0 : 1)
  }
  if (encoding === "utf-8") return { name, encoding, decode, encode: (text) => text }
  const toBytes = encoderFor(encoding)
  const encode = (text: string): Uint8Array => {
    const bytes = toBytes(name === "UTF-16" ? text && `\ufeff${text}` : text)
    if (bytes !== undefined) return bytes
    throw new TextError(`${name} has no ${JSON.stringify([...text].find((one) => toBytes(one) === undefined) ?? text)}`)
  }
  return { name, encoding, decode, encode }
}
