/** Writes CSV records, quoting as generously as Flink does. */
import { csvWriter, ignoreNotices, type Notify, UnwritableCell } from "@http-connector/formats"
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
import { type CsvOptions, checkCsvColumns, takesQuotedNullLiteral } from "./options.ts"

const longestUnquoted = 24

/** Flink quotes long text, and text with any character up to the delimiter or the quote in the order of codes. */
const quotedByFlink = ({
  fieldDelimiter,
  quoteCharacter,
  escapeCharacter,
  allowComments
}: CsvOptions): ((text: string) => boolean) => {
  const highest = Math.max(fieldDelimiter.charCodeAt(0), quoteCharacter.charCodeAt(0), "\r".charCodeAt(0))
  const others = `${escapeCharacter === undefined ? "|\\\\" : ""}${allowComments ? "|^#" : ""}`
  const pattern = new RegExp(`[\\0-\\u${highest.toString(16).padStart(4, "0")}]${others}`)
  return (text) => text.length > longestUnquoted || pattern.test(text)
}

/** For values that no quotes can tell from NULL. */
const warningOfNull = (print: Printer, { nullLiteral }: CsvOptions, warn: () => void): Printer => {
  if (nullLiteral === undefined) return print
  return (value) => {
    const text = print(value)
    if (text === nullLiteral) warn()
    return text
  }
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

const partText = (type: SqlType, options: CsvOptions, warn: () => void): Printer => {
  const print = warningOfNull(scalarText(type, options), options, warn)
  return (value) => {
    const text = value === null ? (options.nullLiteral ?? "") : print(value)
    if (!text.includes(options.arrayElementDelimiter)) return text
    throw new ValueProblem(`${showText(text)} would be read as two values; set another 'csv.array-element-delimiter'`)
  }
}

const cellText = (type: SqlType, options: CsvOptions, warn: () => void): Printer => {
  const delimiter = options.arrayElementDelimiter
  if (type.kind === "ARRAY") {
    const element = partText(type.element, options, warn)
    return (value) => (value as Row).map(element).join(delimiter)
  }
  if (type.kind !== "ROW") return scalarText(type, options)
  const parts = type.fields.map((field) => partText(field.type, options, warn))
  return (value) => parts.map((part, index) => part((value as Row)[index] ?? null)).join(delimiter)
}

/** Both are without a line ending. */
export interface CsvRowWriter {
  readonly header: string | undefined
  readonly encode: (row: Row) => string
}

export const csvRowWriter = (
  columns: ReadonlyArray<Column>,
  options: CsvOptions,
  notify: Notify = ignoreNotices
): CsvRowWriter => {
  checkCsvColumns(columns, options)
  const names = columns.map(({ name }) => name)
  const printers = columns.map(({ name, type }) => {
    const message = `column ${name}: a value equals the null literal, and would be read back as NULL`
    const warn = (): void => notify({ kind: "other", message })
    const print = cellText(type, options, warn)
    return takesQuotedNullLiteral(type, columns.length, options) ? print : warningOfNull(print, options, warn)
  })
  // Flink quotes a DECIMAL as it does text.
  const isBare = columns.map(
    ({ type }) => (isWrittenAsNumber(type) && type.kind !== "DECIMAL") || type.kind === "BOOLEAN"
  )
  const isQuoted = quotedByFlink(options)
  const { header, write } = csvWriter({
    dialect: options.dialect,
    names,
    hasHeader: options.header,
    alsoQuotes: (text, place) => (place === undefined || !isBare[place]) && isQuoted(text),
    notify
  })
  const encode = (row: Row): string => {
    const cells: Array<string | null> = []
    try {
      for (const print of printers) {
        const value = row[cells.length] ?? null
        cells.push(value === null ? null : print(value))
      }
      return write(cells)
    } catch (error) {
      if (!(error instanceof UnwritableCell)) throw within(error, names[cells.length] ?? "", cells.length)
      const { text, character, place } = error
      const problem = `${showText(text)} holds ${showText(character)}, which needs quotes or 'csv.escape-character'`
      throw within(new ValueProblem(problem), names[place] ?? "", place)
    }
  }
  return { header, encode }
}
