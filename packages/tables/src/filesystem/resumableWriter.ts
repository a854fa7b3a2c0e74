/** A file that a checkpointed job writes, perhaps over several runs. */
import { truncate } from "node:fs/promises"
import { resolve } from "node:path"
import {
  CheckpointError,
  FileError,
  type FileWriter,
  fromStored,
  newPart,
  type OpenWriter,
  onFile,
  replaceFile,
  replaceParts,
  startOver,
  statIfPresent
} from "@http-connector/pipeline"
import type { CheckpointEntry } from "@http-connector/sql"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"

const Mark = Schema.Struct({
  /** The table's path, and the file: the same, or a part in that folder. Both are absolute. */
  path: Schema.String,
  file: Schema.String,
  /** Up to here the file is on the disk and ends with a whole row. */
  size: Schema.NonNegativeInt,
  /** After an orderly end, whatever follows is someone else's. */
  closed: Schema.Boolean
})
type Mark = typeof Mark.Type

export interface Destination {
  readonly path: string
  readonly isFolder: boolean
  readonly overwrite: boolean
  /** Writes the header if the file is empty. */
  readonly append: (file: string) => OpenWriter
}

const sizeOf = (file: string): Effect.Effect<number, FileError> =>
  Effect.map(
    onFile(file, () => statIfPresent(file)),
    (stats) => stats?.size ?? 0
  )

const openFiles = new Set<string>()

/** Cutting the file back for one writer would cut the other's rows. */
const claim = (file: string): Effect.Effect<unknown, FileError, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.suspend(() => {
      const problem = "with checkpoints, two INSERTs cannot write one file at once. Use UNION ALL, or a folder"
      return openFiles.has(file) ? new FileError({ file, problem }) : Effect.succeed(openFiles.add(file))
    }),
    () => Effect.sync(() => openFiles.delete(file))
  )

const begin = ({ path, isFolder, overwrite }: Destination): Effect.Effect<string, FileError, Scope.Scope> =>
  Effect.gen(function* () {
    const file = resolve(isFolder ? yield* newPart(path) : path)
    yield* claim(file)
    const replace = isFolder ? replaceParts(path, file) : replaceFile(path)
    if (overwrite) yield* Effect.scoped(Effect.flatMap(replace, ({ commit }) => commit))
    return file
  })

const carryOn = (path: string, mark: Mark): Effect.Effect<string, FileError | CheckpointError, Scope.Scope> =>
  Effect.gen(function* () {
    const { file, size } = mark
    const refuse = (problem: string): CheckpointError =>
      new CheckpointError({ reason: "OutputChanged", message: `The output ${path} ${problem}. ${startOver}` })
    if (mark.path !== resolve(path)) return yield* refuse(`was at ${mark.path} when the checkpoint was made`)
    yield* claim(file)
    const found = yield* sizeOf(file)
    if (found < size)
      return yield* refuse(`has lost rows since the checkpoint: ${size} bytes were written, ${found} are left`)
    if (!mark.closed && found > size) yield* onFile(file, () => truncate(file, size))
    return file
  })

/** Cuts off what a crashed run wrote after its last checkpoint, and overwrites only in the job's first run. */
export const resumableWriter = (
  destination: Destination,
  entry: CheckpointEntry
): Effect.Effect<FileWriter, Error, Scope.Scope> =>
  Effect.gen(function* () {
    const saved = yield* fromStored(Mark, entry.saved)
    const file = saved === undefined ? yield* begin(destination) : yield* carryOn(destination.path, saved)
    let mark: Mark = { path: resolve(destination.path), file, size: yield* sizeOf(file), closed: false }
    yield* entry.save(mark)
    // A file that is refused has not been written to, so nothing in it may be cut later.
    const writer = yield* Effect.tapError(destination.append(file), () =>
      entry.save(saved && { ...mark, closed: true })
    )
    const commit = Effect.tap(writer.commit, (size) => {
      mark = { ...mark, size }
      entry.note(mark)
    })
    const close = Effect.flatMap(commit, () => entry.save({ ...mark, closed: true }))
    yield* Effect.addFinalizer((exit) => (Exit.isSuccess(exit) ? Effect.ignoreLogged(close) : Effect.void))
    return { write: writer.write, commit }
  })
