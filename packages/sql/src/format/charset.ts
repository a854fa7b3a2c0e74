/** The charsets of `raw.charset`: Unicode's, and those with one byte for each character. */
import { decodeText } from "@http-connector/formats"
import type { ValueType } from "../options/valueTypes.ts"
import { showText, ValueProblem } from "../types/ValueProblem.ts"

export interface Charset {
  readonly name: string
  readonly decode: (bytes: Uint8Array) => string
  /** Text that is given back is sent as UTF-8. */
  readonly encode: (text: string) => string | Uint8Array
}

const decoderFor =
  (name: string) =>
  (bytes: Uint8Array): string =>
    decodeText(bytes, `text/plain; charset=${name}`)

const bigEndian = (text: string): Uint8Array => Buffer.from(text, "utf16le").swap16()

const unicode: ReadonlyArray<Charset> = [
  { name: "UTF-8", decode: decoderFor("utf-8"), encode: (text) => text },
  { name: "UTF-16", decode: decoderFor("utf-16be"), encode: (text) => bigEndian(text && `\ufeff${text}`) },
  { name: "UTF-16BE", decode: decoderFor("utf-16be"), encode: bigEndian },
  { name: "UTF-16LE", decode: decoderFor("utf-16le"), encode: (text) => Buffer.from(text, "utf16le") }
]

/** The character for a byte, if the charset has one. The web's Latin-1 and ASCII are both windows-1252; Java's are not. */
const characterOf = (name: string, byte: number): string | undefined => {
  if (/^(US-)?ASCII$/.test(name)) return byte < 0x80 ? String.fromCharCode(byte) : undefined
  if (/^(ISO-8859-1|LATIN1)$/.test(name)) return String.fromCharCode(byte)
  try {
    return decoderFor(name)(Uint8Array.of(byte))
  } catch {
    return undefined
  }
}

const singleByte = (name: string): Charset | undefined => {
  if (!/^((US-)?ASCII|LATIN1|ISO-8859-\d+|(WINDOWS-|CP)125\d|KOI8-[RU])$/.test(name)) return undefined
  const characters = Array.from({ length: 256 }, (_, byte) => characterOf(name, byte))
  if (characters[0] === undefined) return undefined
  const bytes = new Map(characters.map((character, byte) => [character, byte]))
  const refuse = (what: string): never => {
    throw new ValueProblem(`${name} has no ${what}; set another 'raw.charset'`)
  }
  return {
    name,
    decode: (body) => Array.from(body, (byte) => characters[byte] ?? refuse(`byte 0x${byte.toString(16)}`)).join(""),
    encode: (text) => Uint8Array.from(text, (character) => bytes.get(character) ?? refuse(showText(character)))
  }
}

export const charset: ValueType<Charset> = {
  name: "Unicode or single-byte charset",
  example: "UTF-8, UTF-16LE or ISO-8859-1",
  parse: (value) => {
    const name = value
      .trim()
      .toUpperCase()
      .replace(/^UTF(?=\d)/, "UTF-")
    return unicode.find((known) => known.name === name) ?? singleByte(name)
  }
}
