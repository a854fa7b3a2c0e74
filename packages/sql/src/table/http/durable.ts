/** `http.sink.buffer.path`: a durable buffer in front of a table's sink. */
import { epochDefaults, runEpochs, whenHandedOver } from "@http-connector/pipeline"
import { type DurableBufferError, openDurableBuffer } from "@http-connector/sink"
import type * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { JobError } from "../../errors.ts"
import { Progress } from "../../job/Progress.ts"
import type { Row } from "../../types/SqlType.ts"
import type { TableDefinition, TableSink } from "../Connector.ts"
import { storedRows } from "./durableRows.ts"
import { tableError } from "./services.ts"
import { durableOptions } from "./settings/durable.ts"
import { requireWith } from "./settings/reading.ts"

const openBuffered =
  (
    { name, columns }: TableDefinition,
    path: string,
    maxBytes: number | undefined,
    sink: TableSink
  ): TableSink["open"] =>
  (progress, memory, background) =>
    Effect.gen(function* () {
      const named = (error: Error): JobError => (error instanceof JobError ? error : tableError(name, error))
      const buffer = yield* Effect.mapError(openDurableBuffer({ path, maxBytes }, storedRows(columns)), named)

      // A row is undelivered from its offer to its commit: waiting for room, in the buffer, or left over by the sink.
      let unsettled = (yield* buffer.stats).records
      let committed: number | undefined
      const delivery = new Progress()
      progress.track(Effect.map(delivery.counts, (counts) => ({ ...counts, undelivered: 0 })))
      yield* Effect.addFinalizer(() => Effect.sync(() => progress.add("undelivered", unsettled)))

      const target = yield* sink.open(delivery, memory, background)
      const { segments, commit = () => Effect.void } = yield* Effect.mapError(buffer.source.open(undefined), named)
      const loop = yield* runEpochs<Row, number, JobError | DurableBufferError, never>({
        ...epochDefaults,
        // The buffer's positions number its records.
        segments: Stream.tap(segments, ({ records, position }) =>
          Effect.sync(() => {
            committed ??= position - records.length
          })
        ),
        settle: (rows, handedOver) => Stream.run(whenHandedOver(rows, handedOver), target),
        commit: (position) =>
          Effect.uninterruptible(
            Effect.map(commit(position), () => {
              unsettled -= position - (committed ?? position)
              committed = position
            })
          ),
        stop: Effect.never
      }).pipe(Effect.mapError(named), Effect.forkScoped)
      background({ endInput: buffer.end, done: Effect.asVoid(Fiber.join(loop)) })
      const offer = (rows: Chunk.Chunk<Row>): Effect.Effect<void, DurableBufferError> =>
        Effect.suspend(() => {
          unsettled += rows.length
          return buffer.offerAll(rows)
        })
      return Sink.mapError(Sink.forEachChunk(offer), named)
    })

/** Reads the buffer's options. Without a path, the sink stays as it is. */
export const readDurableBuffer = (table: TableDefinition): ((sink: TableSink) => TableSink) => {
  const { path, maxBytes } = table.options.read(durableOptions)
  requireWith(table.options, durableOptions.path, [durableOptions.maxBytes])
  if (path === undefined) return (sink) => sink
  if (path === "") throw table.options.problem(durableOptions.path, "expected a folder")
  return (sink) => ({
    description: [...sink.description, `through the durable buffer in ${path}`],
    open: openBuffered(table, path, maxBytes, sink)
  })
}
