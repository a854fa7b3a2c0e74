import {
  type CsvDialect,
  type CsvRecord,
  CsvSplitter,
  type Line,
  LineSplitter,
  type RecordLimit,
  type Stage
} from "@http-connector/formats"
import { through } from "@http-connector/pipeline"
import type { OptionReader } from "@http-connector/sql"
import { type Column, STRING } from "@http-connector/sql"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { csvOptions, csvRowReader, csvRowWriter, readCsvOptions } from "../format/csv.ts"
import { readLines, toRows } from "./convert.ts"
import { CsvByHeader, declaredDelimiter, foldName, usualDelimiters } from "./csvHeader.ts"
import type { FileFormat, Records } from "./FileFormat.ts"
import { csvFileOptions } from "./options.ts"

const headerOption = "'csv.header' = 'true'"

/** Cells by position, after Excel's `sep=` line if there is one. */
const byPosition = (dialect: CsvDialect, mayDeclare: boolean, limit: RecordLimit): Stage<Line, CsvRecord> => {
  let splitter = new CsvSplitter(dialect, limit)
  return {
    push(line, output) {
      const delimiter = line.line === 1 ? declaredDelimiter(line.text) : undefined
      if (delimiter === undefined) splitter.push(line, output)
      else if (mayDeclare) splitter = new CsvSplitter({ ...dialect, delimiter }, limit)
    },
    end: (output) => splitter.end(output)
  }
}

/** Whether at least half of the table's columns are named in the record, whatever its delimiter. */
const looksLikeHeader = ({ cells }: CsvRecord, names: ReadonlyArray<string>): boolean => {
  const words = new Set(cells.flatMap((cell) => (cell ?? "").split(/[,;\t|]/)).map(foldName))
  return 2 * names.filter((name) => words.has(foldName(name))).length >= names.length
}

const countProblem = ({ cells }: CsvRecord, expected: number, delimiter: string): string => {
  const text = cells.join(delimiter)
  const other = usualDelimiters.find(
    (candidate) => candidate !== delimiter && text.split(candidate).length === expected
  )
  const hint = other === undefined ? "" : `. Set 'csv.field-delimiter' = '${other.replace("\t", "\\t")}'`
  return `expected ${expected} fields, got ${cells.length}${hint}`
}

const firstRecord = (head: string, dialect: CsvDialect): CsvRecord | undefined => {
  const limit = { maxRecordLength: head.length + 1 }
  const lines: Array<Line> = []
  new LineSplitter(limit).push(`${head}\n`, lines)
  const splitter = new CsvSplitter(dialect, limit)
  const records: Array<CsvRecord> = []
  for (const line of lines) if (records.length === 0) splitter.push(line, records)
  return records[0]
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
  const { header, trimSpaces = header } = reader.read(csvFileOptions)
  const { fieldDelimiter: delimiter, ignoreParseErrors: skipsErrors } = options
  const dialect: CsvDialect = {
    delimiter,
    quote: options.disableQuoteCharacter ? undefined : options.quoteCharacter,
    escape: options.escapeCharacter,
    comments: options.allowComments,
    trim: trimSpaces
  }
  const isDelimiterOpen = !reader.isSet(csvOptions.fieldDelimiter)
  const names = columns.map(({ name }) => name)

  const whyNotAppend = (head: string): string | undefined => {
    const found = firstRecord(head, dialect)?.cells.map(foldName)
    const isAsWide = found?.length === names.length
    if (header) {
      const isSame = isAsWide && names.every((name, place) => foldName(name) === found[place])
      return isSame ? undefined : `its first line is not the header ${names.join(delimiter)}`
    }
    return isAsWide || found === undefined ? undefined : `its first record does not have ${names.length} fields`
  }

  return {
    reader: (used) => {
      const read = csvRowReader(columns, options, used)
      const rowOf = (record: CsvRecord): ReturnType<typeof read> => {
        const { cells, problem } = record
        if (problem !== undefined) throw new Error(problem)
        // One trailing delimiter is allowed, as in Flink.
        const fits = cells.length === names.length || (cells.length === names.length + 1 && cells.at(-1) === null)
        if (!fits && (!skipsErrors || cells.length > names.length))
          throw new Error(countProblem(record, names.length, delimiter))
        return read(cells.map((cell) => cell ?? ""))
      }
      return (reading) => {
        const { limit } = reading
        let first: CsvRecord | undefined
        const noteFirst = (record: CsvRecord): Effect.Effect<void> => {
          first = record
          if (!looksLikeHeader(record, names)) return Effect.void
          const text = `${limit.file}:${record.line}: this line looks like a header, but is read as data. Set ${headerOption}`
          // A record that cannot be read says so in its error.
          const willFail = skipsErrors ? Effect.succeed(false) : Effect.isFailure(Effect.try(() => rowOf(record)))
          return Effect.asVoid(Effect.unlessEffect(Effect.logWarning(text), willFail))
        }
        const explain = (record: CsvRecord, problem: string): { problem: string } => {
          if (record !== first) return { problem }
          if (looksLikeHeader(record, names))
            return { problem: `${problem}. This line looks like a header: set ${headerOption}` }
          const holdsNumber = record.cells.some((cell) => /^\W*\d/.test(cell ?? ""))
          return { problem: holdsNumber ? problem : `${problem}. If the file has a header, set ${headerOption}` }
        }
        const lines = readLines(reading)
        const records = header
          ? through(lines, () => new CsvByHeader(names, dialect, isDelimiterOpen, limit), limit.file)
          : tapFirst(
              through(lines, () => byPosition(dialect, isDelimiterOpen, limit), limit.file),
              noteFirst
            )
        return toRows(records, reading, {
          convert: (record, output) => output.push(rowOf(record)),
          skipsErrors,
          explain
        })
      }
    },
    writer: () => {
      const encode = csvRowWriter(columns, options)
      if (!header) return { encode, whyNotAppend }
      const writeNames = csvRowWriter(
        names.map((name) => ({ name, type: STRING })),
        options
      )
      return { encode, header: writeNames(names), whyNotAppend }
    }
  }
}
