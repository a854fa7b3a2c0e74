import { isUtf8 } from "node:buffer"

interface Decoded {
  /** Up to the first bad byte. */
  readonly text: string
  readonly isValid: boolean
}

/** Keeps a character that is cut in two until the next call. */
export type Decode = (bytes: Buffer, isLast: boolean) => Decoded

export const upTo = (text: string, bad: number): Decoded => ({
  text: bad < 0 ? text : text.slice(0, bad),
  isValid: bad < 0
})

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

export const utf8 = (): Decode => inWholeCharacters(wholeUtf8Length, decodeUtf8)

export const utf16 = (isBigEndian: boolean): Decode =>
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
