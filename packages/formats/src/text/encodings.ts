import { isUtf8 } from "node:buffer"
import { decodeWindows1252 } from "./charset.ts"

interface Decoded {
  /** Up to the first bad byte. */
  readonly text: string
  readonly isValid: boolean
}

/** Keeps a character that is cut in two until the next call. */
export type Decode = (bytes: Buffer, isLast: boolean) => Decoded

const startsWith = (bytes: Buffer, ...mark: Array<number>): boolean => mark.every((byte, at) => bytes[at] === byte)

/** Whether more bytes could still turn these into a byte-order mark. */
export const isTooShortToTell = (head: Buffer): boolean =>
  head.length < 2 || (head.length < 4 && [0, 0xef, 0xff].includes(head[0] as number))

export const markedEncoding = (head: Buffer): string | undefined => {
  if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) return "utf-32"
  if (startsWith(head, 0xef, 0xbb, 0xbf)) return "utf-8"
  if (startsWith(head, 0xff, 0xfe)) return "utf-16le"
  return startsWith(head, 0xfe, 0xff) ? "utf-16be" : undefined
}

/** Text holds no NUL, but in UTF-16 every digit, delimiter and line break has a zero byte on the same side. */
export const unmarkedUtf16 = (head: Buffer): string | undefined => {
  const pairs = Math.min(head.length >> 1, 512)
  let [even, odd] = [0, 0]
  for (let pair = 0; pair < pairs; pair++) {
    if (head[2 * pair] === 0) even++
    if (head[2 * pair + 1] === 0) odd++
  }
  if (odd > pairs / 4 && odd > 4 * even) return "utf-16le"
  return even > pairs / 4 && even > 4 * odd ? "utf-16be" : undefined
}

const upTo = (text: string, bad: number): Decoded => ({ text: bad < 0 ? text : text.slice(0, bad), isValid: bad < 0 })

const inWholeCharacters = (wholeLength: (bytes: Buffer) => number, decode: (bytes: Buffer) => Decoded): Decode => {
  let held: Buffer = Buffer.alloc(0)
  return (next, isLast) => {
    const bytes = held.length === 0 ? next : Buffer.concat([held, next])
    const length = isLast ? bytes.length : wholeLength(bytes)
    held = bytes.subarray(length)
    return decode(bytes.subarray(0, length))
  }
}

const wholeUtf8Length = (bytes: Buffer): number => {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0
    if (byte < 0x80) break
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length
  }
  return bytes.length
}

const decodeUtf8 = (bytes: Buffer): Decoded => {
  const text = bytes.toString()
  if (isUtf8(bytes)) return { text, isValid: true }
  // The first byte that does not survive a round trip lies within the first bad character.
  const again = Buffer.from(text)
  let same = 0
  while (same < bytes.length && bytes[same] === again[same]) same++
  return { text: bytes.toString("utf8", 0, wholeUtf8Length(bytes.subarray(0, same))), isValid: false }
}

const utf16 = (isBigEndian: boolean): Decode =>
  inWholeCharacters(
    (bytes) => {
      const length = bytes.length & ~1
      const endsInHighSurrogate = ((bytes[length - (isBigEndian ? 2 : 1)] ?? 0) & 0xfc) === 0xd8
      return endsInHighSurrogate ? length - 2 : length
    },
    (bytes) => {
      const units = bytes.subarray(0, bytes.length & ~1)
      const text = (isBigEndian ? Buffer.from(units).swap16() : units).toString("utf16le")
      const lone = text.search(/\p{Surrogate}/u)
      return upTo(text, lone < 0 && units.length < bytes.length ? text.length : lone)
    }
  )

/** `encoding` is a name that `encodingNamed` gave. */
export const decoderFor = (encoding: string): Decode => {
  if (encoding === "utf-8") return inWholeCharacters(wholeUtf8Length, decodeUtf8)
  if (encoding.startsWith("utf-16")) return utf16(encoding === "utf-16be")
  if (encoding === "windows-1252") return (bytes) => ({ text: decodeWindows1252(bytes), isValid: true })
  const decoder = new TextDecoder(encoding)
  return (bytes, isLast) => {
    const text = decoder.decode(bytes, { stream: !isLast })
    return upTo(text, text.indexOf("\ufffd"))
  }
}
