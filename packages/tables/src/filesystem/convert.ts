import { type Line, LineSplitter, TextError } from "@http-connector/formats"
import { FileError, readText, through } from "@http-connector/pipeline"
import type { JobError, Row } from "@http-connector/sql"
import { causedBy, flatMapRows, ValueProblem } from "@http-connector/sql"
import * as Stream from "effect/Stream"
import type { Reading, Records } from "./FileFormat.ts"

export const readLines = ({ input, text, limit }: Reading): Records<Line> =>
  through(readText(input, text), () => new LineSplitter(limit), limit.file)

export const describeProblem = (thrown: unknown): string => {
  if (thrown instanceof ValueProblem && thrown.path.length > 0) return `column ${thrown.column}: ${thrown.problem}`
  return thrown instanceof Error ? thrown.message : String(thrown)
}

export interface Conversion<A> {
  /** Throws for a record that cannot be read. */
  readonly convert: (record: A, output: Array<Row>) => void
  readonly skipsErrors?: boolean
  /** Improves on the record's own line and the thrown message. */
  readonly explain?: (record: A, problem: string) => Pick<FileError, "problem" | "line" | "column">
}

/** Turns records into rows. A bad one is skipped, or ends the stream with its place. */
export const toRows = <A extends { readonly line: number }>(
  records: Records<A>,
  { limit: { file }, notices }: Reading,
  { convert, skipsErrors, explain }: Conversion<A>
): Stream.Stream<Row, JobError> =>
  flatMapRows(Stream.mapError(records, causedBy), (record, output: Array<Row>) => {
    notices.line = record.line
    try {
      convert(record, output)
    } catch (thrown) {
      if (thrown instanceof TextError) {
        throw causedBy(new FileError({ file, problem: thrown.problem, line: thrown.line, column: thrown.column }))
      }
      const problem = describeProblem(thrown)
      if (skipsErrors === true) return notices.notify({ kind: "skipped", message: `skipped a record: ${problem}` })
      throw causedBy(new FileError({ file, line: record.line, problem, ...explain?.(record, problem) }))
    }
  })
