import { readFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { expect, it } from "@effect/vitest"
import { Cause, Clock, Deferred, Effect, Exit, Fiber, Schema, Sink, Stream } from "effect"
import { Checkpoint, CheckpointStore, DurableBuffer, FileSink, FileSource, HttpSink } from "../../../src/index.ts"
import { advanceUntilDone, ScriptedTransport } from "../../../src/testing.ts"
import { folderWith } from "../../pipeline/test/setup.ts"

const Row = Schema.Struct({ id: Schema.Int })
const finish = (effect, timeout = "20 seconds") =>
  Effect.flatMap(Effect.fork(effect), (fiber) => advanceUntilDone(fiber, { timeout }))
const defectOf = (effect) => Effect.map(Effect.exit(effect), (exit) => Cause.squash(exit.cause).message)

it.effect("gives the fiber's value or failure, and stops the clock where it ended", () =>
  Effect.gen(function* () {
    yield* Effect.fork(Effect.sleep("1 day"))
    expect(yield* finish(Effect.delay(Effect.succeed(1), "2 hours"))).toBe(1)
    expect(yield* Effect.flip(finish(Effect.delay(Effect.fail("no"), 0.25)))).toBe("no")
    expect(yield* Clock.currentTimeMillis).toBe(7_200_000.25)
  })
)

it.scoped("goes through gzip files and a checkpoint folder, and moves only for the retry", () =>
  Effect.gen(function* () {
    const folder = folderWith({ "in.json.gz": gzipSync(`${" ".repeat(2 ** 22)}{"id":1}\n{"id":2}\n`) })
    const transport = yield* ScriptedTransport.make([{ status: 503 }, { status: 204 }])
    const http = yield* Effect.provide(HttpSink.make({ url: "http://sink.test", schema: Row }), transport.layer)
    const sink = Sink.zip(http, FileSink.json(join(folder, "out.json"), Row), { concurrent: true })
    const job = Checkpoint.run(FileSource.json(join(folder, "in.json.gz"), Row), { sink })
    const report = yield* finish(
      job.pipe(Effect.timeout("1 minute"), Effect.provide(CheckpointStore.folder(join(folder, "state"))))
    )
    expect(report.records).toBe(2)
    expect(transport.requests.map(({ at }) => at)).toEqual([0, expect.closeTo(1000, -3)])
    expect(yield* Clock.currentTimeMillis).toBe(transport.requests[1].at)
    expect(readFileSync(join(folder, "out.json"), "utf8")).toBe('{"id":1}\n{"id":2}\n')
  })
)

it.effect("holds the clock while a durable buffer opens and closes", () =>
  Effect.gen(function* () {
    const open = Effect.scoped(DurableBuffer.make({ path: folderWith(), schema: Row }))
    yield* finish(Effect.timeout(open, "1 second"))
    expect(yield* Clock.currentTimeMillis).toBe(0)
  })
)

it.effect("holds the clock while a fiber computes", () =>
  Effect.gen(function* () {
    yield* finish(Effect.timeout(Effect.repeatN(Effect.yieldNow(), 100_000), "1 second"))
    expect(yield* Clock.currentTimeMillis).toBe(0)
  })
)

it.effect("waits for a promise", () =>
  Effect.gen(function* () {
    expect(yield* finish(Effect.promise(() => new Promise((resolve) => setTimeout(resolve, 30, "late"))))).toBe("late")
  })
)

for (const [name, work, words] of [
  ["waits for nothing", Effect.flatMap(Deferred.make(), Deferred.await), "neither a timer nor a file"],
  ["sleeps for ever", Effect.sleep(Infinity), "neither a timer nor a file"],
  ["polls for ever", Effect.forever(Effect.sleep("1 second")), "keeps setting timers"],
  ["never rests", Effect.forever(Effect.yieldNow()), "still at work"]
])
  it.effect(`says why it gives up a fiber that ${name}`, () =>
    Effect.map(defectOf(finish(work, 50)), (message) => expect(message).toContain(words))
  )

it.effect("ends a fiber that it gives up, though its draining needs the clock", () =>
  Effect.gen(function* () {
    const source = { open: () => Effect.succeed({ segments: Stream.make({ records: [1], position: 1 }) }) }
    const fiber = yield* Effect.fork(Checkpoint.run(source, { sink: Sink.never }))
    expect(yield* defectOf(advanceUntilDone(fiber, { timeout: 50 }))).toContain("has not ended")
    expect(Exit.isInterrupted(yield* Fiber.await(fiber))).toBe(true)
  })
)

it.live("refuses the live clock", () =>
  Effect.map(defectOf(finish(Effect.void)), (message) => expect(message).toContain("needs TestClock"))
)
