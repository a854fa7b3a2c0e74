/** Reads a whole message of CSV records. */
import {
  type CsvDialect,
  type CsvRecord,
  CsvSplitter,
  type Decoder,
  type DecoderOptions,
  type Line,
  LineSplitter,
  type Payload,
  refusePaths,
  tooManyRows
} from "@http-connector/formats"
import type { Column, Row } from "@http-connector/sql"
import { ValueProblem } from "@http-connector/sql"
import type { CsvOptions } from "./options.ts"
import { csvRowReader } from "./read.ts"

// A message is already in memory, and was limited on its way there.
const noLimit = { maxRecordLength: Number.POSITIVE_INFINITY }

const recordsOf = (text: string, dialect: CsvDialect): ReadonlyArray<CsvRecord> => {
  const lines: Array<Line> = []
  const lineSplitter = new LineSplitter(noLimit)
  lineSplitter.push(text, lines)
  lineSplitter.end(lines)
  const records: Array<CsvRecord> = []
  const splitter = new CsvSplitter(dialect, noLimit)
  for (const line of lines) splitter.push(line, records)
  splitter.end(records)
  return records
}

export const csvDecoder = (
  columns: ReadonlyArray<Column>,
  options: CsvOptions,
  shape: DecoderOptions,
  used?: ReadonlySet<number>
): Decoder<Row> => {
  refusePaths("CSV", shape)
  const dialect: CsvDialect = {
    delimiter: options.fieldDelimiter,
    quote: options.disableQuoteCharacter ? undefined : options.quoteCharacter,
    escape: options.escapeCharacter,
    comments: options.allowComments,
    trim: false
  }
  const read = csvRowReader(columns, options, used)
  const rowOf = ({ cells, problem }: CsvRecord): Row => {
    if (problem !== undefined) throw new ValueProblem(problem)
    // With a field too many, the others may be in the wrong columns.
    if (cells.length > columns.length || (cells.length < columns.length && !options.ignoreParseErrors)) {
      throw new ValueProblem(`expected ${columns.length} fields, got ${cells.length}`)
    }
    return read(cells.map((cell) => cell ?? ""))
  }
  const textOf = (payload: Payload): string => {
    try {
      return payload.text()
    } catch (error) {
      if (options.ignoreParseErrors) return ""
      throw error
    }
  }
  return (payload) => {
    const rows: Array<Row> = []
    for (const record of recordsOf(textOf(payload), dialect)) {
      try {
        rows.push(rowOf(record))
      } catch (error) {
        if (!(error instanceof ValueProblem)) throw error
        if (!options.ignoreParseErrors) throw new Error(`line ${record.line}: ${error.message}`, { cause: error })
      }
    }
    if (shape.result === "single" && rows.length > 1) throw tooManyRows(rows.length)
    return rows
  }
}
