import { makeNoticeLog } from "@http-connector/core"
import { ignoreNotices } from "@http-connector/formats"
import {
  addPart,
  appendToFile,
  FileError,
  type FileWriter,
  inspectFile,
  isFolder,
  type OpenWriter,
  onFile,
  replaceFile,
  replaceParts,
  standardOutputWriter,
  statIfPresent
} from "@http-connector/pipeline"
import type { CheckpointEntry, Row, TableSink } from "@http-connector/sql"
import { causedBy } from "@http-connector/sql"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import { describeProblem } from "./convert.ts"
import type { FileEncoding, FileFormat } from "./FileFormat.ts"
import { resumableWriter } from "./resumableWriter.ts"

const lineFeed = Buffer.from("\n")

const startingWith = (open: OpenWriter, line: string | undefined): OpenWriter =>
  Effect.tap(open, (writer) => (line === undefined ? Effect.void : writer.write(Buffer.from(`${line}\n`))))

const appendRows = (path: string, { header, whyNotAppend }: FileEncoding): OpenWriter =>
  Effect.flatMap(inspectFile(path), (old) => {
    if (old === undefined) return startingWith(appendToFile(path), header)
    const obstacle = old.head === undefined ? "it is not UTF-8 text" : whyNotAppend?.(old.head)
    if (obstacle === undefined) return startingWith(appendToFile(path), old.endsInLineBreak ? undefined : "")
    const problem = `rows cannot be added to this file: ${obstacle}. Use INSERT OVERWRITE, or another path`
    return new FileError({ file: path, problem })
  })

const openWriter = (path: string, overwrite: boolean, encoding: FileEncoding): OpenWriter => {
  if (path === "-") return startingWith(Effect.succeed(standardOutputWriter), encoding.header)
  return Effect.flatMap(isFolder(path), (folder) => {
    if (folder) return startingWith((overwrite ? replaceParts : addPart)(path), encoding.header)
    return overwrite ? startingWith(replaceFile(path), encoding.header) : appendRows(path, encoding)
  })
}

const resumeWriter = (
  path: string,
  overwrite: boolean,
  encoding: FileEncoding,
  entry: CheckpointEntry
): Effect.Effect<FileWriter, Error, Scope.Scope> =>
  Effect.gen(function* () {
    const stats = yield* onFile(path, () => statIfPresent(path))
    // A pipe or a device has no content to carry on from.
    if (path === "-" || (stats !== undefined && !stats.isFile() && !stats.isDirectory()))
      return yield* openWriter(path, overwrite, encoding)
    const append = (file: string): OpenWriter => appendRows(file, encoding)
    return yield* resumableWriter({ path, isFolder: yield* isFolder(path), overwrite, append }, entry)
  })

const joinLines = (records: ReadonlyArray<string | Uint8Array>): Uint8Array =>
  records.length > 0 && records.every((record) => typeof record === "string")
    ? Buffer.from(`${records.join("\n")}\n`)
    : Buffer.concat(records.flatMap((record) => [Buffer.from(record), lineFeed]))

export const openSink = (path: string, overwrite: boolean, format: FileFormat): TableSink["open"] => {
  // Throws for a format that cannot be written, before the job runs.
  format.writer(ignoreNotices)
  const file = path === "-" ? "standard output" : path
  return (progress, entry) =>
    Effect.flatMap(makeNoticeLog, (log) => {
      let rowNumber = 0
      const encoding = format.writer((notice) => log(notice, () => `${file}: row ${rowNumber}: ${notice.message}`))
      // The rows before one that cannot be encoded are still written.
      const writeRows = (writer: FileWriter, rows: Chunk.Chunk<Row>): Effect.Effect<void, FileError> => {
        const records: Array<string | Uint8Array> = []
        let ending: Effect.Effect<void, FileError> = Effect.void
        try {
          for (const row of Chunk.toReadonlyArray(rows)) {
            rowNumber++
            records.push(encoding.encode(row))
          }
        } catch (thrown) {
          const problem = `cannot write row ${rowNumber}: ${describeProblem(thrown)}`
          ending = Effect.fail(new FileError({ file, problem }))
        }
        const countUndelivered = Effect.sync(() => progress.add("undelivered", records.length))
        const write = Effect.onError(writer.write(joinLines(records)), () => countUndelivered)
        return Effect.flatMap(write, () => {
          progress.add("rowsWritten", records.length)
          return ending
        })
      }
      const open =
        entry === undefined ? openWriter(path, overwrite, encoding) : resumeWriter(path, overwrite, encoding, entry)
      return Effect.mapBoth(open, {
        onFailure: causedBy,
        onSuccess: (writer) =>
          Sink.forEachChunk((rows: Chunk.Chunk<Row>) => writeRows(writer, rows)).pipe(
            Sink.mapEffect(() => writer.commit),
            Sink.mapError(causedBy)
          )
      })
    })
}
