import type { Encoder, Notify, TextOptions } from "@http-connector/formats"
import type { FileError, FileLimit, FileNotices, InputFile } from "@http-connector/pipeline"
import type { JobError, Row } from "@http-connector/sql"
import type * as Stream from "effect/Stream"

/** One file of a source, and how to read it. */
export interface Reading {
  readonly input: InputFile
  readonly text: TextOptions
  readonly limit: FileLimit
  /** Its `notify` logs and counts what the format changes or passes over. */
  readonly notices: FileNotices
  /** See `replayFiles`. */
  readonly onRecord?: ((highestNumber: number) => void) | undefined
}

export interface FileEncoding {
  readonly encode: Encoder<Row>
  /** The line that a new file starts with. */
  readonly header?: string | undefined
  /** Why rows cannot follow in a file that starts with this text. */
  readonly whyNotAppend?: (head: string) => string | undefined
}

/** How a table's rows lie in a file. Each function may throw a `ScriptProblem`. */
export interface FileFormat {
  readonly reader: (used: ReadonlySet<number>) => (reading: Reading) => Stream.Stream<Row, JobError>
  readonly writer: (notify: Notify) => FileEncoding
}

export type Records<A> = Stream.Stream<A, FileError>
