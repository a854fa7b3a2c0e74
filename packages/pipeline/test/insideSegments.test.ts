// Positions between two records of one segment.
import { gzipSync } from "node:zlib"
import { expect, it } from "@effect/vitest"
import { Effect, Schema, Sink, Stream } from "effect"
import { Checkpoint, CheckpointStore, FileSource } from "../../../src/index.ts"
import { fileWith } from "./setup.ts"

const eachRecord = Sink.forEach
const upTo = (length) => Array.from({ length }, (_, i) => i)

/** Runs until the sink refuses a record. The first epochs have three records each. */
const run = (source, store, refused) =>
  Effect.gen(function* () {
    const sent = []
    const take = (record) =>
      (record.id ?? record) === refused ? Effect.fail("no") : Effect.sync(() => sent.push(record.id ?? record))
    const lease = { saved: store.state, save: (state) => Effect.sync(() => Object.assign(store, { state })) }
    yield* Checkpoint.run(source, { sink: eachRecord(take) }).pipe(
      Effect.provideService(CheckpointStore.CheckpointStore, { open: () => Effect.succeed(lease) }),
      Effect.catchIf(
        (error) => error === "no",
        () => Effect.void
      )
    )
    return sent
  })

const Row = Schema.Struct({ id: Schema.Number })
const ndjson = upTo(9)
  .map((id) => `{"id":${id}}\n`)
  .join("")

it.live.each([
  ["NDJSON", () => FileSource.json(fileWith(ndjson), Row)],
  ["a JSON array", () => FileSource.json(fileWith(JSON.stringify(upTo(9).map((id) => ({ id })))), Row)],
  ["gzip", () => FileSource.json(fileWith(gzipSync(ndjson), "data.gz"), Row)],
  ["CSV", () => FileSource.csv(fileWith(`id\n${upTo(9).join("\n")}\n`), Row, { header: true })]
])("%s goes on inside a segment, from a position of the usual shape", ([_, make]) =>
  Effect.gen(function* () {
    const [source, store] = [make(), {}]
    yield* run(source, store, 3)
    expect(store.state).toEqual({ input: expect.anything(), file: 0, records: 3, version: 2 })
    expect(yield* run(source, store)).toEqual(upTo(9).slice(3))
  })
)

const listed = (segments, { position = Schema.Number, commits = [] } = {}) => ({
  position,
  open: (from = 0) =>
    Effect.succeed({
      segments: Stream.fromIterable(segments.map((records, index) => ({ records, position: index + 1 })).slice(from)),
      commit: (at) => Effect.sync(() => commits.push(at))
    })
})

it.effect("records are counted for a source with one position a segment, over several runs", () =>
  Effect.gen(function* () {
    const [store, commits] = [{}, []]
    const source = listed([[0], upTo(12).slice(1)], { commits })
    yield* run(source, store, 3)
    expect(store.state).toEqual({ insideSegment: 1, after: 1, records: 2, digest: expect.any(String) })
    expect(yield* run(source, store, 6)).toEqual([3, 4, 5])
    expect(yield* run(source, store)).toEqual(upTo(12).slice(6))
    expect([store.state, commits]).toEqual([2, [1, 2]])
  })
)

it.effect.each([
  ["skipped when they come in other segments", [[0], [], [1], [2, 3, 4]], [3, 4]],
  ["not skipped when others come in their place", [[4, 3, 2, 1, 0]], [4, 3, 2, 1, 0]],
  ["not skipped when the source ends before their count", [[7], [8]], [7, 8]]
])("counted records are %s", ([_, segments, expected]) =>
  Effect.gen(function* () {
    const store = {}
    yield* run(listed([upTo(5)]), store, 3)
    expect(yield* run(listed(segments), store)).toEqual(expected)
  })
)

it.effect("no count is stored where it could be taken for a position", () =>
  Effect.gen(function* () {
    const store = {}
    yield* run(listed([[0], [1, 2, 3, 4]], { position: Schema.Unknown }), store, 3)
    expect(store.state).toBe(1)
  })
)

it.effect("a source that keeps its own position is told of those inside a segment", () =>
  Effect.gen(function* () {
    const commits = []
    const segments = Stream.make({ records: upTo(9), position: 9, positionAfter: (count) => count })
    const commit = (at) => Effect.sync(() => commits.push(at))
    yield* run({ open: () => Effect.succeed({ segments, commit }) }, {}, 4)
    expect(commits).toEqual([3])
  })
)
