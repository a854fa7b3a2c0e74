/** Writes records to a file, a folder or standard output (`-`). A name that ends in `.gz` is compressed. */

import { type ConfigurationError, csvColumns, Format, type SchemaOf } from "@http-connector/formats"
import type * as Sink from "effect/Sink"
import type { CheckpointError } from "./checkpoint/CheckpointError.ts"
import type { FileError } from "./FileError.ts"
import { csvFileLayout, jsonLinesLayout } from "./output/layouts.ts"
import { type Report, recordSink } from "./output/recordSink.ts"

export type { Report }

/** A run succeeds once its records are on the disk. Under `Checkpoint.run`, a crash leaves no torn or repeated row. */
export type FileSink<A> = Sink.Sink<Report, A, never, FileError | CheckpointError | ConfigurationError>

/** What becomes of a file that exists. */
export interface Options {
  /**
   * Replaces it when the run succeeds, or under `Checkpoint.run` when the job first starts. Default: `false`, which
   * adds to it.
   */
  readonly overwrite?: boolean | undefined
}

/** The dialect of `csv`. */
export interface CsvOptions extends Options, Format.CsvOptions {}

/** NDJSON: one JSON value a line. */
export const json = <A>(path: string, schema: SchemaOf<A>, options: Options = {}): FileSink<A> =>
  recordSink(path, options.overwrite === true, (notify) => ({
    encode: Format.ndjson().encoder(schema, notify),
    layout: jsonLinesLayout,
    format: "json"
  }))

/** Comma-separated values. The schema is a struct or a class, and gives the columns. */
export const csv = <A>(path: string, schema: SchemaOf<A>, options: CsvOptions = {}): FileSink<A> =>
  recordSink(path, options.overwrite === true, (notify) => {
    const { names, dialect } = csvColumns(schema, options)
    const format = Format.csv(options)
    const header = options.header === true ? format.framing(schema).prefix.slice(0, -1) : undefined
    return {
      encode: format.encoder(schema, notify),
      layout: csvFileLayout(names, dialect, header),
      format: JSON.stringify([names, dialect, header])
    }
  })
