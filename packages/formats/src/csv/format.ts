import { CsvError, parse } from "csv-parse/sync"
import { astOf, type Format, isBlank, lineFraming, type SchemaOf } from "../contract.ts"
import { invalidOption } from "../errors.ts"
import { setField } from "../json/JsonNumber.ts"
import { problemAt } from "../problem.ts"
import { refusePaths, tooManyRows, within } from "../rows.ts"
import { compileDecode, compileEncode } from "../schema/codec.ts"
import { type Field, fieldsOf } from "../schema/encodedSide.ts"
import { hasExactNumbers } from "../schema/exactNumbers.ts"
import { astForWriting } from "../schema/wire.ts"
import { type Cell, cellReader, cellWriter } from "./cells.ts"

/** The dialect of `Format.csv`. */
export interface CsvOptions {
  /** Whether the first line names the columns. Otherwise they are in the schema's order. Default: `false`. */
  readonly header?: boolean | undefined
  /** Default: `,`. */
  readonly delimiter?: string | undefined
  /** One character, doubled to stand for itself inside a cell. Default: `"`. */
  readonly quote?: string | undefined
}

const checkDialect = (delimiter: string, quote: string): void => {
  if (!/^[^\r\n]$/.test(quote)) throw invalidOption("format.quote", "expected one character that is no line break")
  if (!/^[^\r\n]+$/.test(delimiter) || delimiter.includes(quote)) {
    throw invalidOption("format.delimiter", "expected one or more characters, without a line break or the quote")
  }
}

// In the wire's schema big numbers are no longer doubles, so their cells stay text.
const columnsOf = (schema: SchemaOf<unknown> | undefined): ReadonlyArray<Field> => {
  const columns = schema && fieldsOf(astForWriting(astOf(schema)))
  if (columns !== undefined && columns.length > 0) return columns
  throw invalidOption("format", "CSV takes its columns from the schema, which must be a struct or a class with fields")
}

const parseLines = (text: string, delimiter: string, quote: string): Array<Array<Cell>> => {
  const options = {
    delimiter,
    quote,
    escape: quote,
    bom: true,
    record_delimiter: ["\r\n", "\n", "\r"],
    skip_empty_lines: true,
    relax_column_count: true
  }
  try {
    // `cast` is slow, and needed only to tell a quoted empty cell from a bare one.
    if (!text.includes(quote + quote)) return parse(text, options).map((cells) => cells.map((cell) => cell || null))
    return parse(text, { ...options, cast: (cell, { quoting }) => (cell === "" && !quoting ? null : cell) })
  } catch (thrown) {
    // The library's message quotes the cell, which may be a secret.
    throw thrown instanceof CsvError ? new Error(`invalid CSV at line ${thrown.lines}: ${thrown.code}`) : thrown
  }
}

/** Comma-separated values, one record a line. The schema is a struct or a class, and gives the columns. */
export const csv = ({ header = false, delimiter = ",", quote = '"' }: CsvOptions = {}): Format => {
  const writeCell = cellWriter(delimiter, quote)
  return {
    contentType: "text/csv",
    decoder: (schema, options) => {
      checkDialect(delimiter, quote)
      refusePaths("CSV", options)
      const isExact = hasExactNumbers(astOf(schema))
      const columns = columnsOf(schema).map((field) => ({ name: field.name, read: cellReader(field, isExact) }))
      const decode = compileDecode(schema)
      return (payload) => {
        const text = payload.text()
        const lines = isBlank(text) ? [] : parseLines(text, delimiter, quote)
        const names = header ? (lines.shift() ?? []) : columns.map(({ name }) => name)
        if (options.result === "single" && lines.length > 1) throw tooManyRows(lines.length)
        const positions = columns.map(({ name }) => names.indexOf(name))
        return lines.map((cells, index) => {
          try {
            if (cells.length !== names.length) throw new Error(`expected ${names.length} cells, got ${cells.length}`)
            const row: Record<string, unknown> = {}
            for (const [column, { name, read }] of columns.entries()) {
              const cell = cells[positions[column] as number]
              const value = read(cell ?? null)
              // A column that the header lacks may be null or absent, but is not empty text.
              if (value !== undefined && (cell !== undefined || value === null)) setField(row, name, value)
            }
            return decode(row)
          } catch (thrown) {
            throw within(`row ${index + 1}`, thrown)
          }
        })
      }
    },
    encoder: <A>(schema: SchemaOf<A> | undefined) => {
      checkDialect(delimiter, quote)
      // A blank line would be read as no row.
      const line = (cells: ReadonlyArray<string>): string => cells.join(delimiter) || quote + quote
      if (schema === undefined && !header) {
        return (record: A) => {
          if (Array.isArray(record)) return line(Array.from(record, writeCell))
          throw problemAt([], "without a schema, a CSV record is an array of cells")
        }
      }
      const columns = columnsOf(schema)
      const encode = compileEncode(schema as SchemaOf<A>)
      return (record: A) => {
        const row = encode(record) as Record<string, unknown>
        return line(columns.map(({ name }) => writeCell(Object.hasOwn(row, name) ? row[name] : undefined, name)))
      }
    },
    framing: (schema) => {
      if (!header) return lineFraming
      const names = columnsOf(schema).map(({ name }) => writeCell(name, name))
      return { ...lineFraming, prefix: `${names.join(delimiter)}\n` }
    }
  }
}
