/** What the first bytes of a file or a message say of it. */
import { TextError } from "../TextError.ts"
import { utf8, utf16 } from "./unicode.ts"

const sampleBytes = 1024

const unpack = "Unpack it first"
const convert = "Save it as CSV or JSON"

/** The first bytes in hexadecimal, what they begin, and the cure. */
const signatures: ReadonlyArray<readonly [RegExp, string, string]> = [
  [/^50415231(15|00)/, "a Parquet file", convert],
  [/^4f626a01.{2,4}(1661|1461)76726f/, "an Avro file", convert],
  [/^d0cf11e0a1b11ae1/, "an Excel spreadsheet (xls) or another Office file", convert],
  [/^504b0304/, "a zip archive or an Excel spreadsheet (xlsx)", "Unpack it, or save it as CSV"],
  [/^(28b52ffd|5.2a4d18)/, "compressed with zstd", unpack],
  [/^425a683.(314159265359|177245385090)/, "compressed with bzip2 (bz2)", unpack],
  [/^fd377a585a00/, "compressed with xz", unpack],
  [/^04224d18/, "compressed with lz4", unpack],
  [/^1f8b08/, "compressed with gzip", unpack]
]

const refuseBinary = (start: string): void => {
  const known = signatures.find(([signature]) => signature.test(start))
  if (known !== undefined) throw new TextError(`this is ${known[1]}, not text. ${known[2]}`)
  // With a mark, or else by three characters whose upper halves are empty.
  if (/^(fffe0000(?!0000).{4}0[0-2]00|0000feff|((?!0000).{4}0000){3}|(0000(?!0000).{4}){3})/.test(start))
    throw new TextError("UTF-32 is not supported. Save it as UTF-8")
}

export const markedEncoding = (head: Buffer): string | undefined => {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8"
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le"
  return head[0] === 0xfe && head[1] === 0xff ? "utf-16be" : undefined
}

/** A control byte that UTF-8 text has no use for: no white space, no escape, and no separator of fields. */
const isForeign = (byte: number): boolean => byte < 0x1b && byte !== 1 && (byte < 0x09 || byte > 0x0d || byte === 0x0b)

/** Whether more bytes could change what these seem to be. A whole line never waits, as its writer may await an answer. */
export const isTooShortToTell = (head: Buffer): boolean => {
  if (head.length < 2 || (head.length < 4 && [0, 0xef, 0xff].includes(head[0] as number))) return true
  return head.length < 64 && head.some(isForeign) && !head.subarray(-2).includes(0x0a)
}

const count = <A>(items: ReadonlyArray<A>, test: (item: A) => boolean): number => items.filter(test).length

/** How much a sample looks like UTF-16 in one byte order. */
const weigh = (sample: Buffer, encoding: string): { encoding: string; blocks: number; isSure: boolean } | undefined => {
  const { text, isValid } = utf16(encoding === "utf-16be")(sample, false)
  const units = Array.from({ length: text.length }, (_, at) => text.charCodeAt(at))
  if (!isValid || units.some(isForeign)) return undefined
  const upperBytes = units.map((unit) => unit >> 8)
  const isMostly = (test: (byte: number) => boolean): boolean => count(upperBytes, test) > units.length / 2
  const breaks = count(units, (unit) => unit === 0x0a || unit === 0x0d)
  // Bytes that would end a line of UTF-8, but here are half of some other character.
  const strays = count(units, (unit) => unit !== 0x0a && (unit >> 8 === 0x0a || (unit & 0xff) === 0x0a))
  // Every alphabet lies below U+2000, so its upper bytes are controls. Chinese and Korean show only by their lines.
  const isAlphabet = isMostly(isForeign) || (breaks > 0 && isMostly((byte) => byte < 0x20))
  if (!isAlphabet && (breaks === 0 || strays > 2 * breaks)) return undefined
  const isSure = isAlphabet || (strays < breaks && !utf8()(sample, false).isValid)
  return { encoding, blocks: new Set(upperBytes).size, isSure }
}

/** Throws where the bytes may be UTF-16 and may not. */
const unmarkedUtf16 = (sample: Buffer, canBeNamed: boolean): string | undefined => {
  if (!sample.some(isForeign)) return undefined
  // Every digit, delimiter and Latin letter has a zero byte on the same side.
  const zeros = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (odd > sample.length / 8 && odd > 4 * even) return "utf-16le"
  if (even > sample.length / 8 && even > 4 * odd) return "utf-16be"
  // A script keeps to a few blocks of 256 characters, and in the wrong byte order it is scattered over many.
  const [best, other] = ["utf-16le", "utf-16be"]
    .flatMap((encoding) => weigh(sample, encoding) ?? [])
    .sort((a, b) => a.blocks - b.blocks)
  if (best === undefined) return undefined
  if (best.isSure && best.blocks !== other?.blocks) return best.encoding
  const cure = canBeNamed ? "Name its charset: UTF-16LE, UTF-16BE or UTF-8" : "Save it as UTF-8 without such characters"
  throw new TextError(
    `this may be UTF-16 without a byte-order mark, or UTF-8 with a control character such as NUL. ${cure}`
  )
}

/** What a file's option or a message's header says of its encoding. */
export interface Declared {
  readonly name: string
  readonly encoding: string
}

/** By the byte-order mark, else as declared, else UTF-16 or UTF-8 by its looks. Throws for what is no text. */
export const detectEncoding = (head: Buffer, declared?: Declared, canBeNamed = true): string => {
  refuseBinary(head.toString("hex", 0, 12))
  const isOrderOpen = declared === undefined || declared.name.toLowerCase() === "utf-16"
  const sample = head.subarray(0, Math.min(head.length & ~1, sampleBytes))
  return (
    markedEncoding(head) ??
    (isOrderOpen ? unmarkedUtf16(sample, canBeNamed) : undefined) ??
    declared?.encoding ??
    "utf-8"
  )
}

/** The text at the start of a file, or `undefined` if that is not UTF-8. */
export const utf8Head = (head: Buffer): string | undefined => {
  try {
    const { text, isValid } = utf8()(head, false)
    return isValid && detectEncoding(head) === "utf-8" ? text.replace(/^\ufeff/, "") : undefined
  } catch {
    return undefined
  }
}
