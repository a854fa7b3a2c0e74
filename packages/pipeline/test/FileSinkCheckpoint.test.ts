import { appendFileSync, readFileSync, truncateSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Fiber, Layer, Logger, Schema, Sink, Stream } from "effect"
import {
  Checkpoint,
  CheckpointError,
  CheckpointStore,
  FileSink,
  FileSource,
  HttpLookup,
  HttpSink,
  ReplayableSource
} from "../../../src/index.ts"
import { advanceUntilDone, ScriptedTransport } from "../../../src/testing.ts"
import { fileWith, folderWith } from "./setup.ts"

const Row = Schema.Struct({ id: Schema.Int })
const key = "effect-http-connector/files"
const upTo = (count) => Array.from({ length: count }, (_, id) => id)
const lines = (count) =>
  upTo(count)
    .map((id) => `{"id":${id}}\n`)
    .join("")
const text = (path) => readFileSync(path, "utf8")
const output = (name = "out.json") => join(folderWith(), name)
const finish = (effect) =>
  Effect.flatMap(Effect.fork(effect), (fiber) => advanceUntilDone(fiber, { timeout: "20 seconds" }))
const idsIn = (source) =>
  Effect.map(Stream.runCollect(ReplayableSource.toStream(source)), (rows) => Array.from(rows, ({ id }) => id))

/** One record a segment. */
const counting = (count) => ({
  position: Schema.Number,
  open: (from = 0) =>
    Effect.succeed({
      segments: Stream.fromIterable(
        upTo(count)
          .slice(from)
          .map((id) => ({ records: [{ id }], position: id + 1 }))
      )
    })
})

/** After `savesLeft` saves it takes no more, as if the process had died with its rows written. */
const dyingStore = (state = undefined) => {
  const store = { state, savesLeft: Infinity }
  const save = (next) =>
    Effect.suspend(() => {
      if (store.savesLeft-- <= 0) return Effect.fail(new CheckpointError({ reason: "Storage", message: "died" }))
      store.state = JSON.parse(JSON.stringify(next))
      return Effect.void
    })
  store.layer = Layer.succeed(CheckpointStore.CheckpointStore, {
    open: () => Effect.sync(() => ({ saved: store.state, save }))
  })
  store.run = (source, options, savesLeft = Infinity) =>
    Effect.suspend(() => {
      store.savesLeft = savesLeft
      return Checkpoint.run(source, { maxRecords: 3, ...options }).pipe(
        Effect.provide(store.layer),
        Effect.merge,
        finish
      )
    })
  return store
}

for (const ordered of [true, false])
  it.scoped(`two files beside an HTTP sink hold each row once, wherever the job dies (ordered: ${ordered})`, () =>
    Effect.gen(function* () {
      // Later rows are answered first, so epochs overlap.
      const api = yield* ScriptedTransport.make(({ query }) => ({
        json: { id: 0 },
        delay: query.get("id") % 7 === 0 ? 900 : 10
      }))
      const endpoint = yield* ScriptedTransport.make((_, index) => ({ delay: index % 2 === 0 ? 500 : 0 }))
      const lookup = yield* Effect.provide(
        HttpLookup.make({ url: "http://api.test", key: Row, response: Row }),
        api.layer
      )
      const http = yield* Effect.provide(HttpSink.make({ url: "http://sink.test", schema: Row }), endpoint.layer)
      const through = (rows) =>
        Stream.map(
          HttpLookup.join(rows, lookup, (row) => row, { unordered: !ordered }),
          ([row]) => row
        )
      for (const saves of [1, 3, 4]) {
        const [json, csv, store] = [output(), output("out.csv.gz"), dyingStore()]
        writeFileSync(json, lines(2))
        const files = Sink.zip(
          FileSink.json(json, Row, { overwrite: true }),
          FileSink.csv(csv, Row, { header: true }),
          { concurrent: true }
        )
        const job = { through, sink: Sink.zip(files, http, { concurrent: true }) }
        const sentBefore = endpoint.requests.length
        expect(yield* store.run(counting(21), job, saves)).toMatchObject({ message: "died" })
        yield* store.run(counting(21), job, 4)
        expect(yield* store.run(counting(21), job)).toMatchObject({ stopped: false })
        for (const source of [FileSource.json(json, Row), FileSource.csv(csv, Row, { header: true })]) {
          const ids = yield* idsIn(source)
          expect(ordered ? ids : ids.toSorted((a, b) => a - b)).toEqual(upTo(21))
        }
        const sent = endpoint.requests.slice(sentBefore).flatMap((request) => request.json())
        expect(new Set(sent.map(({ id }) => id)).size).toBe(21)
      }
    })
  )

it.effect("an epoch that is larger than what may wait in memory keeps its place", () =>
  Effect.gen(function* () {
    const [path, store] = [output(), dyingStore()]
    const Wide = Schema.Struct({ id: Schema.Int, text: Schema.String })
    const slow = Sink.mapEffect(Sink.drain, () => Effect.sleep(100))
    const job = {
      through: Stream.map(({ id }) => ({ id, text: "x".repeat(600_000) })),
      sink: Sink.zip(FileSink.json(path, Wide), slow, { concurrent: true })
    }
    yield* store.run(counting(9), job, 2)
    yield* store.run(counting(9), job)
    expect(yield* idsIn(FileSource.json(path, Row))).toEqual(upTo(9))
  })
)

it.effect("cuts off a torn row, also if the next run writes to another file, and warns of that file", () =>
  Effect.gen(function* () {
    const [first, second, store, warnings] = [output(), output(), dyingStore(), []]
    yield* store.run(counting(9), { sink: FileSink.json(first, Row) }, 2)
    appendFileSync(first, '{"id":')
    const logger = Logger.replace(
      Logger.defaultLogger,
      Logger.make(({ message }) => warnings.push(String(message)))
    )
    yield* Effect.provide(store.run(counting(9), { sink: FileSink.json(second, Row) }), logger)
    expect([text(first), text(first) + text(second)]).toEqual([lines(3), lines(9)])
    expect(warnings).toEqual([expect.stringContaining("only the later records")])
  })
)

it.effect("stores version 1, and reads it", () =>
  Effect.gen(function* () {
    const path = fileWith(`${lines(3)}{"i`, "out.json")
    const state = (position, closed) => ({
      [key]: 1,
      position,
      files: [{ path, file: path, size: 9 * position, closed }]
    })
    const store = dyingStore(state(2, false))
    yield* store.run(counting(5), { sink: FileSink.json(path, Row) })
    expect([text(path), store.state]).toEqual([lines(5), state(5, true)])
    const newer = dyingStore({ ...state(2, false), [key]: 2 })
    expect(yield* newer.run(counting(5), { sink: FileSink.json(path, Row) })).toMatchObject({ reason: "NewerVersion" })
  })
)

it.effect("keeps what others add after an interrupted run has drained", () =>
  Effect.gen(function* () {
    const [path, store, started] = [output(), dyingStore(), yield* Deferred.make()]
    const segments = Stream.concat(Stream.make({ records: [{ id: 0 }], position: 1 }), Stream.never)
    const source = { position: Schema.Number, open: () => Effect.succeed({ segments }) }
    const job = { through: Stream.tap(() => Deferred.succeed(started, undefined)), sink: FileSink.json(path, Row) }
    const fiber = yield* Effect.fork(Effect.provide(Checkpoint.run(source, job), store.layer))
    yield* Deferred.await(started)
    yield* finish(Fiber.interrupt(fiber))
    appendFileSync(path, '{"id":99}\n')
    yield* store.run(counting(2), job)
    expect(yield* idsIn(FileSource.json(path, Row))).toEqual([0, 99, 1])
  })
)

it.effect("refuses a file that has lost rows, and to overwrite one that the job has not written", () =>
  Effect.gen(function* () {
    const [path, other, store] = [output(), fileWith(lines(1)), dyingStore()]
    yield* store.run(counting(9), { sink: FileSink.json(path, Row) }, 2)
    const moved = yield* store.run(counting(9), { sink: FileSink.json(other, Row, { overwrite: true }) })
    expect([moved.reason, text(other)]).toEqual(["OutputChanged", lines(1)])
    truncateSync(path, 9)
    expect(yield* store.run(counting(9), { sink: FileSink.json(path, Row) })).toMatchObject({ reason: "OutputChanged" })
  })
)

it.effect("refuses to overwrite its own input", () =>
  Effect.gen(function* () {
    const folder = folderWith({ "part-1": lines(3) })
    for (const path of [folder, join(folder, "part-1")]) {
      const sink = FileSink.json(path, Row, { overwrite: true })
      expect(yield* dyingStore().run(FileSource.json(folder, Row), { sink })).toMatchObject({ reason: "NotReplayable" })
    }
    expect(text(join(folder, "part-1"))).toBe(lines(3))
  })
)

it.effect("lets sinks of one format share a file, and no others", () =>
  Effect.gen(function* () {
    const both = (path, second) => Sink.zip(FileSink.json(path, Row), second(path, Row), { concurrent: true })
    const [path, store] = [output(), dyingStore()]
    yield* store.run(counting(9), { sink: both(path, FileSink.json) }, 2)
    yield* store.run(counting(9), { sink: both(path, FileSink.json) })
    expect((yield* idsIn(FileSource.json(path, Row))).toSorted()).toEqual(upTo(9).flatMap((id) => [id, id]))
    const mixed = yield* dyingStore().run(counting(9), { sink: both(output(), FileSink.csv) })
    expect(mixed.message).toContain("another format")
  })
)

it.effect("a source that keeps its own position uses a store for its files, if there is one", () =>
  Effect.gen(function* () {
    const keepingOwn = (at = 0) => ({
      open: () =>
        Effect.map(counting(9).open(at), (reading) => ({
          ...reading,
          commit: (next) => Effect.sync(() => (at = next))
        }))
    })
    const [path, store, source] = [output(), dyingStore(), keepingOwn()]
    const sink = FileSink.json(path, Row, { overwrite: true })
    yield* store.run(source, { sink }, 2)
    yield* store.run(source, { sink })
    expect(text(path)).toBe(lines(9))
    expect(yield* dyingStore(4).run(keepingOwn(), { sink })).toMatchObject({ reason: "OtherJob" })
    expect(yield* finish(Effect.flip(Checkpoint.run(keepingOwn(), { sink })))).toMatchObject({
      _tag: "ConfigurationError"
    })
    yield* finish(Checkpoint.run(keepingOwn(), { sink: FileSink.json(path, Row) }))
    expect(text(path)).toBe(lines(9) + lines(9))
  })
)
