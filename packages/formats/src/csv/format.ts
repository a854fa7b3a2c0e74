/** CSV whose columns are the fields of a schema. */
import { type Format, isBlank, lineFraming, type SchemaOf } from "../contract.ts"
import { invalidOption, messageOf } from "../errors.ts"
import { setField } from "../json/JsonNumber.ts"
import { ignoreNotices, type Notify } from "../Notice.ts"
import { problemAt } from "../problem.ts"
import type { Stage } from "../Stage.ts"
import {
  compileDecode,
  compileEncode,
  hasDeclaredOrder,
  hasSecrets,
  isOneWay,
  needsExactNumbers,
  shapeOf
} from "../schema/codec.ts"
import { acceptsNull, type Field, fieldsOf } from "../shape/Shape.ts"
import { TextError } from "../TextError.ts"
import type { Line, RecordLimit } from "../text/lines.ts"
import { carryingUnknownOptions, type OptionList } from "../unknownOptions.ts"
import type { ArrangedRecord, CsvLayout } from "./ColumnReader.ts"
import { cellOf, cellReader } from "./cells.ts"
import { type CsvDialect, type CsvOptions, dialectOf } from "./dialect.ts"
import { csvDecoder, csvReader, warnOfHeader } from "./reader.ts"
import { type CsvWriter, csvWriter } from "./writer.ts"

const columnsOf = (schema: SchemaOf<unknown> | undefined, option: string, hasHeader: boolean): ReadonlyArray<Field> => {
  const columns = schema && fieldsOf(shapeOf(schema))
  if (schema === undefined || columns === undefined || columns.length === 0) {
    const needed =
      schema !== undefined && isOneWay(schema)
        ? "an object that tells its fields; those that a transform of the whole object gives are not known"
        : "a struct or a class with fields"
    throw invalidOption(option, `CSV takes its columns from the schema, which must be ${needed}`)
  }
  if (hasHeader || columns.length === 1 || hasDeclaredOrder(schema)) return columns
  throw invalidOption(option, "this schema's library does not keep the order of its fields, so CSV needs header: true")
}

/** What a file's writer must know to tell whether its rows fit the file. */
export const csvColumns = (
  schema: SchemaOf<unknown>,
  options: CsvOptions
): { readonly names: ReadonlyArray<string>; readonly dialect: CsvDialect } => ({
  names: columnsOf(schema, "schema", options.header === true).map(({ name }) => name),
  dialect: dialectOf(options, "")
})

interface Reading<A> {
  readonly layout: CsvLayout
  readonly rowOf: (cells: ArrangedRecord["cells"]) => A
}

const readingOf = <A>(schema: SchemaOf<A>, dialect: CsvDialect, options: CsvOptions, option: string): Reading<A> => {
  const fields = columnsOf(schema, option, options.header === true)
  const isExact = needsExactNumbers(schema)
  const readers = fields.map((field, place) => ({ name: field.name, place, read: cellReader(field, isExact) }))
  const decode = compileDecode(schema)
  return {
    layout: {
      columns: fields.map(({ name, shape, isOptional }) => ({ name, isOptional: isOptional || acceptsNull(shape) })),
      dialect,
      hasHeader: options.header === true,
      detectsDelimiter: options.delimiter === undefined,
      prefersExactName: true,
      hidesValues: hasSecrets(schema)
    },
    rowOf: (cells) => {
      const row: Record<string, unknown> = {}
      for (const { name, place, read } of readers) {
        const value = read(cells[place])
        if (value !== undefined) setField(row, name, value)
      }
      return decode(row)
    }
  }
}

/** Gives a stage for each file, which reads its lines as records. `onRecord` hears their lines, less one for a header. */
export const csvRecords = <A>(
  schema: SchemaOf<A>,
  options: CsvOptions
): ((limit: RecordLimit, notify: Notify, onRecord?: (line: number) => void) => Stage<Line, A>) => {
  const { layout, rowOf } = readingOf(schema, dialectOf(options, ""), options, "schema")
  return (limit, notify, onRecord) => {
    const reader = csvReader(layout, limit, notify)
    const records: Array<ArrangedRecord> = []
    let isFirst = true
    const decodeRecord = (output: Array<A>): void => {
      const record = records.pop()
      if (record === undefined) return
      try {
        if (record.problem !== undefined) throw new Error(record.problem)
        output.push(rowOf(record.cells))
      } catch (thrown) {
        throw new TextError(messageOf(thrown), record.line)
      }
      onRecord?.(record.line - Number(layout.hasHeader))
      if (isFirst) warnOfHeader(record, layout, notify)
      isFirst = false
    }
    return {
      push(line, output) {
        reader.push(line, records)
        decodeRecord(output)
      },
      end(output) {
        reader.end(records)
        decodeRecord(output)
      }
    }
  }
}

const csvOptionList: OptionList<CsvOptions> = { header: true, delimiter: true, quote: true, escapeFormulas: true }

/** Comma-separated values, one record a line. The schema is a struct or a class, and gives the columns. */
export const csv = (options: CsvOptions = {}): Format => {
  const hasHeader = options.header === true
  const writerOf = (columns: ReadonlyArray<Field>, notify: Notify): CsvWriter => {
    const names = columns.map(({ name }) => name)
    // An empty cell without quotes is null.
    return csvWriter({ dialect: dialectOf(options, "format."), names, hasHeader, alsoQuotes: isBlank, notify })
  }
  return carryingUnknownOptions<Format>("Format.csv", options, csvOptionList, {
    contentType: "text/csv",
    decoder: (schema, decoderOptions) => {
      const { layout, rowOf } = readingOf(schema, dialectOf(options, "format."), options, "format")
      return csvDecoder(layout, decoderOptions, rowOf)
    },
    encoder: <A>(schema: SchemaOf<A> | undefined, notify = ignoreNotices) => {
      if (schema === undefined && !hasHeader) {
        const { write } = writerOf([], notify)
        return (record: A) => {
          if (Array.isArray(record)) return write(Array.from(record, cellOf))
          throw problemAt([], "without a schema, a CSV record is an array of cells")
        }
      }
      const columns = columnsOf(schema, "format", hasHeader)
      const { write } = writerOf(columns, notify)
      const encode = compileEncode(schema as SchemaOf<A>)
      // A blank line is no row, so a null that is the only cell is written as `""`.
      const losesNull = columns.length === 1 && cellReader(columns[0] as Field, false)("") === ""
      return (record: A) => {
        const row = encode(record) as Record<string, unknown>
        const cells = columns.map(({ name }) => cellOf(Object.hasOwn(row, name) ? row[name] : undefined, name))
        if (losesNull && cells[0] === null)
          notify({ kind: "other", message: "a null in the only column would be read back as empty text" })
        return write(cells)
      }
    },
    framing: (schema) => {
      if (!hasHeader) return lineFraming
      return { ...lineFraming, prefix: `${writerOf(columnsOf(schema, "format", hasHeader), ignoreNotices).header}\n` }
    }
  })
}
