/** Encodings by name. Each goes by the standard name that `encodingNamed` or `exactEncodingNamed` gives it. */
import { isAscii } from "node:buffer"
import { createRequire } from "node:module"
import type iconv from "iconv-lite"
import { type Decode, upTo, utf8, utf16 } from "./unicode.ts"

const windowsNames = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"]
])

/** The standard name of a charset as the web reads it, or `undefined` if it is unknown. */
export const encodingNamed = (charset: string): string | undefined => {
  try {
    return new TextDecoder(windowsNames.get(charset.trim().toLowerCase()) ?? charset).encoding
  } catch {
    return undefined
  }
}

/** As Java reads the name: on the web, Latin-1 and ASCII are both windows-1252, and UTF-16 is little-endian. */
export const exactEncodingNamed = (charset: string): string | undefined => {
  if (/^(us-)?ascii$/i.test(charset)) return "us-ascii"
  if (/^(iso[-_]?8859-?1|latin1)$/i.test(charset)) return "iso-8859-1"
  return /^utf-16$/i.test(charset) ? "utf-16be" : encodingNamed(charset)
}

let loaded: typeof iconv | undefined

/** Loaded on use, and with `require` because decoding is synchronous. */
const iconvLite = (): typeof iconv => (loaded ??= createRequire(import.meta.url)("iconv-lite") as typeof iconv)

const isMultiByte = (encoding: string): boolean => /^(big5|euc-|gb|iso-2022|shift_jis)/.test(encoding)

const missing = "\ufffd"
const untilMissing = (text: string): ReturnType<Decode> => upTo(text, text.indexOf(missing))

// Bytes 0x80 to 0x9F, where windows-1252 differs from Latin-1. Node 20's TextDecoder confuses the two.
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"

const characterOf = (encoding: string, byte: number): string => {
  if (byte < 0x80 || encoding === "iso-8859-1") return String.fromCharCode(byte)
  if (encoding === "windows-1252") return windows1252[byte - 0x80] ?? String.fromCharCode(byte)
  if (encoding === "us-ascii" || (encoding === "windows-1253" && byte === 0xaa)) return missing
  // Node fills the gaps of windows-874 with private characters.
  return new TextDecoder(encoding).decode(Uint8Array.of(byte)).replace(/[\uf8c1-\uf8c8]/, missing)
}

const tables = new Map<string, string>()

/** The 256 characters of a single-byte encoding. */
const tableOf = (encoding: string): string => {
  const table = tables.get(encoding) ?? Array.from({ length: 256 }, (_, byte) => characterOf(encoding, byte)).join("")
  tables.set(encoding, table)
  return table
}

const singleByte =
  (table: string): Decode =>
  (bytes) => {
    if (isAscii(bytes)) return { text: bytes.toString("latin1"), isValid: true }
    const units = Buffer.allocUnsafe(2 * bytes.length)
    for (let at = 0; at < bytes.length; at++) units.writeUInt16LE(table.charCodeAt(bytes[at] as number), 2 * at)
    return untilMissing(units.toString("utf16le"))
  }

/** Node lacks the 8,822 syllables that Windows adds to EUC-KR, and reads Big5's Hong Kong characters as private ones. */
const throughIconv = (encoding: string): Decode => {
  const decoder = iconvLite().getDecoder(encoding as iconv.Encoding)
  return (bytes, isLast) => untilMissing(decoder.write(bytes) + ((isLast && decoder.end()) || ""))
}

/** Node's own GBK lacks the euro sign and 80 more. GB18030 holds all of GBK, and also U+FFFD, which is no fault here. */
const gb18030 = (): Decode => {
  const [strict, lenient] = [new TextDecoder("gb18030", { fatal: true }), new TextDecoder("gb18030")]
  return (bytes, isLast) => {
    const text = lenient.decode(bytes, { stream: !isLast })
    try {
      return { text: strict.decode(bytes, { stream: !isLast }), isValid: true }
    } catch {
      return { ...untilMissing(text), isValid: false }
    }
  }
}

const controls = "\x1a\x1c\x7f"
const anyControl = new RegExp(`[${controls}]`, "g")

/** Node's Shift_JIS swaps three control characters, as IBM's PCs did. */
const japanese = (encoding: string): Decode => {
  const decoder = new TextDecoder(encoding)
  const swapped = decoder.decode(Buffer.from(controls))
  const restore = (control: string): string => controls.charAt(swapped.indexOf(control))
  return (bytes, isLast) => untilMissing(decoder.decode(bytes, { stream: !isLast }).replace(anyControl, restore))
}

export const decoderFor = (encoding: string): Decode => {
  if (encoding === "utf-8") return utf8()
  if (encoding.startsWith("utf-16")) return utf16(encoding === "utf-16be")
  if (!isMultiByte(encoding)) return singleByte(tableOf(encoding))
  if (encoding === "euc-kr" || encoding === "big5") return throughIconv(encoding)
  return encoding.startsWith("gb") ? gb18030() : japanese(encoding)
}

/** Gives `undefined` for text with a character that the encoding lacks. Not for UTF-8, which needs no encoder. */
export const encoderFor = (encoding: string): ((text: string) => Buffer | undefined) => {
  if (encoding === "utf-16le") return (text) => Buffer.from(text, "utf16le")
  if (encoding === "utf-16be") return (text) => Buffer.from(text, "utf16le").swap16()
  const encode = isMultiByte(encoding)
    ? (text: string) => iconvLite().encode(text, encoding as iconv.Encoding)
    : (text: string) => Buffer.from(Array.from(text, (character) => tableOf(encoding).indexOf(character)))
  return (text) => {
    // A missing character has become another, so it does not come back.
    const bytes = encode(text)
    return decoderFor(encoding)(bytes, true).text === text ? bytes : undefined
  }
}
