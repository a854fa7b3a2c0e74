import {
  type ArrangedRecord,
  type CsvDialect,
  type CsvRecord,
  CsvSplitter,
  csvReader,
  foldName,
  forEachRecord
} from "@http-connector/formats"
import { through } from "@http-connector/pipeline"
import type { Column, OptionReader } from "@http-connector/sql"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { checkCsvColumns, csvLayout, readCsvOptions } from "../format/csv/options.ts"
import { csvRowReader } from "../format/csv/read.ts"
import { csvRowWriter } from "../format/csv/write.ts"
import { readLines, toRows } from "./convert.ts"
import type { FileFormat, Records } from "./FileFormat.ts"

const headerOption = "'csv.header' = 'true'"

/** Whether at least half of the table's columns are named in the record, whatever its delimiter. */
const looksLikeHeader = ({ cells }: ArrangedRecord, names: ReadonlyArray<string>): boolean => {
  const words = new Set(cells.flatMap((cell) => (cell ?? "").split(/[,;\t|]/)).map(foldName))
  return 2 * names.filter((name) => words.has(foldName(name))).length >= names.length
}

const firstRecord = (head: string, dialect: CsvDialect): CsvRecord | undefined => {
  let first: CsvRecord | undefined
  forEachRecord(head, new CsvSplitter(dialect, { maxRecordLength: head.length }), (record) => {
    first ??= record
  })
  return first
}

/** Shows `onFirst` the first record before it is passed on. */
const tapFirst = <A>(records: Records<A>, onFirst: (record: A) => Effect.Effect<void>): Records<A> => {
  let isFirst = true
  return Stream.mapChunksEffect(records, (chunk) => {
    const [first] = isFirst ? chunk : []
    if (first === undefined) return Effect.succeed(chunk)
    isFirst = false
    return Effect.as(onFirst(first), chunk)
  })
}

export const csvFile = (columns: ReadonlyArray<Column>, reader: OptionReader): FileFormat => {
  const options = readCsvOptions(reader)
  const { header, dialect, ignoreParseErrors: skipsErrors } = options
  const layout = csvLayout(columns, options)
  const names = columns.map(({ name }) => name)

  const whyNotAppend = (head: string): string | undefined => {
    const found = firstRecord(head, dialect)?.cells.map((cell) => foldName(cell ?? ""))
    const isAsWide = found?.length === names.length
    if (header) {
      const isSame = isAsWide && names.every((name, place) => foldName(name) === found[place])
      return isSame ? undefined : `its first line is not the header ${names.join(dialect.delimiter)}`
    }
    return isAsWide || found === undefined ? undefined : `its first record does not have ${names.length} fields`
  }

  return {
    reader: (used) => {
      checkCsvColumns(columns, options)
      return (reading) => {
        const read = csvRowReader(columns, options, used, reading.notices.notify)
        const rowOf = ({ cells, problem }: ArrangedRecord): ReturnType<typeof read> => {
          if (problem !== undefined) throw new Error(problem)
          return read(cells)
        }
        const { limit } = reading
        let first: ArrangedRecord | undefined
        const noteFirst = (record: ArrangedRecord): Effect.Effect<void> => {
          first = record
          if (!looksLikeHeader(record, names)) return Effect.void
          const text = `${limit.file}:${record.line}: this line looks like a header, but is read as data. Set ${headerOption}`
          // A record that cannot be read says so in its error.
          const willFail = skipsErrors ? Effect.succeed(false) : Effect.isFailure(Effect.try(() => rowOf(record)))
          return Effect.asVoid(Effect.unlessEffect(Effect.logWarning(text), willFail))
        }
        const explain = (record: ArrangedRecord, problem: string): { problem: string } => {
          if (record !== first) return { problem }
          if (looksLikeHeader(record, names))
            return { problem: `${problem}. This line looks like a header: set ${headerOption}` }
          const holdsNumber = record.cells.some((cell) => /^\W*\d/.test(cell ?? ""))
          return { problem: holdsNumber ? problem : `${problem}. If the file has a header, set ${headerOption}` }
        }
        const records = through(readLines(reading), () => csvReader(layout, limit, reading.notices.notify), limit.file)
        return toRows(header ? records : tapFirst(records, noteFirst), reading, {
          convert: (record, output) => output.push(rowOf(record)),
          skipsErrors,
          explain
        })
      }
    },
    writer: (notify) => ({ ...csvRowWriter(columns, options, notify), whyNotAppend })
  }
}
