/** Writes CSV records, quoting as generously as Flink does. */
import type { Column, Printer, Row, SqlType } from "@http-connector/sql"
import {
  floorDiv,
  isTimestamp,
  isWrittenAsNumber,
  nanosPerDay,
  scalarPrinter,
  showText,
  ValueProblem,
  within
} from "@http-connector/sql"
import { type CsvOptions, checkCsvColumns } from "./options.ts"

type Protect = (text: string) => string

const longestUnquoted = 24

const escapeCode = (code: number): string => `\\u${code.toString(16).padStart(4, "0")}`

/** For use inside a regular expression's character class. */
const listed = (characters: string): string =>
  characters
    .split("")
    .map((character) => escapeCode(character.charCodeAt(0)))
    .join("")

const quoter = ({
  fieldDelimiter,
  quoteCharacter: quote,
  escapeCharacter = "",
  allowComments
}: CsvOptions): Protect => {
  const highest = Math.max(fieldDelimiter.charCodeAt(0), quote.charCodeAt(0), "\r".charCodeAt(0))
  const needsQuotes = new RegExp(
    `[\\0-${escapeCode(highest)}${listed(escapeCharacter || "\\")}]|^[\\ufeff${allowComments ? "#" : ""}]`
  )
  const doubled = new RegExp(`[${listed(quote + escapeCharacter)}]`, "g")
  return (text) =>
    text.length > longestUnquoted || needsQuotes.test(text) ? quote + text.replace(doubled, "$&$&") + quote : text
}

const lineBreaks: Readonly<Record<string, string>> = { "\n": "n", "\r": "r" }

const escaper = ({ fieldDelimiter, escapeCharacter, allowComments }: CsvOptions): Protect => {
  const special = new RegExp(
    `[\\r\\n${listed(fieldDelimiter + (escapeCharacter ?? ""))}]${allowComments ? "|^#" : ""}`,
    "g"
  )
  return (text) =>
    text.replace(special, (character) => {
      if (escapeCharacter !== undefined) return escapeCharacter + (lineBreaks[character] ?? character)
      throw new ValueProblem(
        `${showText(text)} holds ${showText(character)}, which needs quotes or 'csv.escape-character'`
      )
    })
}

const scalarText = (
  type: SqlType,
  { keepsTrailingZeros = false, decimalSeparator, dateFormat }: CsvOptions
): Printer => {
  const print = scalarPrinter(type, { separator: " ", keepsTrailingZeros })
  if (isWrittenAsNumber(type) && decimalSeparator !== ".")
    return (value) => print(value).replace(".", () => decimalSeparator)
  if (dateFormat === undefined) return print
  if (type.kind === "DATE") return (value) => dateFormat.format(value as number)
  if (!isTimestamp(type)) return print
  return (value) => dateFormat.format(Number(floorDiv(value as bigint, nanosPerDay))) + print(value).replace(/^\S+/, "")
}

const partText = (type: SqlType, options: CsvOptions): Printer => {
  const print = scalarText(type, options)
  return (value) => {
    const text = value === null ? (options.nullLiteral ?? "") : print(value)
    if (!text.includes(options.arrayElementDelimiter)) return text
    throw new ValueProblem(`${showText(text)} would be read as two values; set another 'csv.array-element-delimiter'`)
  }
}

const cellText = (type: SqlType, options: CsvOptions): Printer => {
  const delimiter = options.arrayElementDelimiter
  if (type.kind === "ARRAY") {
    const element = partText(type.element, options)
    return (value) => (value as Row).map(element).join(delimiter)
  }
  if (type.kind !== "ROW") return scalarText(type, options)
  const parts = type.fields.map((field) => partText(field.type, options))
  return (value) => parts.map((part, index) => part((value as Row)[index] ?? null)).join(delimiter)
}

/** Writes a record without a line ending. */
export const csvRowWriter = (columns: ReadonlyArray<Column>, options: CsvOptions): ((row: Row) => string) => {
  checkCsvColumns(columns, options)
  const { fieldDelimiter, nullLiteral = "", disableQuoteCharacter, quoteCharacter } = options
  const protect = disableQuoteCharacter ? escaper(options) : quoter(options)
  const protectBare: Protect = (text) => (text.includes(fieldDelimiter) ? protect(text) : text)
  const fields = columns.map(({ name, type }, position) => ({
    name,
    position,
    print: cellText(type, options),
    // Flink quotes a DECIMAL as it does text.
    enclose: (isWrittenAsNumber(type) && type.kind !== "DECIMAL") || type.kind === "BOOLEAN" ? protectBare : protect
  }))
  // A blank line would be read as no row.
  const blank = disableQuoteCharacter ? "" : quoteCharacter + quoteCharacter
  return (row) => {
    let out = ""
    for (const { name, position, print, enclose } of fields) {
      const value = row[position] ?? null
      try {
        const cell = value === null ? protectBare(nullLiteral) : enclose(print(value))
        out = position === 0 ? cell : out + fieldDelimiter + cell
      } catch (error) {
        throw within(error, name, position)
      }
    }
    return out === "" ? blank : out
  }
}
