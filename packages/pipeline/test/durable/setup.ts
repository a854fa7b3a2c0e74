import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Chunk, Effect, Schema, Stream } from "effect"
import { DurableBuffer } from "effect-http-connector"
import { onTestFinished } from "vitest"

/** A path in a folder that goes when the test ends. */
export const freshPath = () => {
  const folder = mkdtempSync(join(tmpdir(), "durable-"))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return join(folder, "buffer")
}

export const open = (path, options = {}) => DurableBuffer.make({ path, schema: Schema.String, ...options })

export const store = (path, records, options = {}) =>
  Effect.scoped(Effect.flatMap(open(path, options), (buffer) => buffer.offerAll(records)))

/** Reads and commits until the input ends. */
export const consume = (buffer) =>
  Effect.gen(function* () {
    const { segments, commit } = yield* buffer.source.open(undefined)
    const all = yield* Stream.runCollect(Stream.tap(segments, ({ position }) => commit(position)))
    return Chunk.toArray(all).flatMap(({ records }) => records)
  }).pipe(Effect.scoped)

export const drain = (buffer) => Effect.zipRight(buffer.end, consume(buffer))

export const reopenAndDrain = (path, options = {}) => Effect.scoped(Effect.flatMap(open(path, options), drain))

/** Lets the offers made so far be committed, if they can be. */
export const turns = Effect.repeatN(
  Effect.async((resume) => void setImmediate(() => resume(Effect.void))),
  3
)
