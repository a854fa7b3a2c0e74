// What a release stored must open in every later one. fixtures/README.md says how the data was made.
import { createHash } from "node:crypto"
import { appendFileSync, readFileSync, writeFileSync } from "node:fs"
import { crc32 } from "node:zlib"
import { Effect, Layer, Schema, Sink, Stream } from "effect"
import { Checkpoint, CheckpointStore, DeadLetters, DurableBuffer, FileSource } from "effect-http-connector"
import { Sql } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"
import { expect, test } from "vitest"
import { enterFixture } from "./support/storedData.ts"

const Row = Schema.Struct({ id: Schema.Number })
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index)
const sortedIds = (rows) => rows.map(({ id }) => id).sort((a, b) => a - b)
const text = (file) => readFileSync(file, "utf8")
const collect = (rows) => Sink.forEachChunk((chunk) => Effect.sync(() => rows.push(...chunk)))
const run = (program) => Effect.runPromise(Effect.provide(Effect.scoped(program), CheckpointStore.folder("state")))

const resumeSql = async () => {
  const api = Effect.runSync(ScriptedTransport.make([{ status: 200 }]))
  await run(Effect.provide(Sql.run(text("job.sql"), { checkpoint: "state" }), api.layer))
  return api.requests.flatMap(({ body }) => JSON.parse(body))
}

test.each([
  ["library-json", FileSource.json("in.json.gz", Row), 129],
  ["library-csv", FileSource.csv("in.csv.gz", Row, { header: true }), 131]
])("%s resumes in the middle of its file", async (name, source, next) => {
  enterFixture(`0.1.0/${name}`)
  const rows = []
  for (const _ of [1, 2]) await run(Checkpoint.run(source, { sink: collect(rows), job: "orders" }))
  expect(sortedIds(rows)).toEqual(range(next, 300))
})

test("a program's buffer gives its undelivered records, and its checkpoint the rest", async () => {
  enterFixture("0.1.0/library-buffer")
  const rows = []
  await run(
    Effect.gen(function* () {
      const buffer = yield* DurableBuffer.make({ path: "spool", schema: Row })
      expect(yield* buffer.stats).toMatchObject({ records: 118 })
      const sink = Sink.forEachChunk(buffer.offerAll)
      yield* Checkpoint.run(FileSource.json("in.json.gz", Row), { sink, job: "orders" })
      yield* buffer.end
      yield* Checkpoint.run(buffer.source, { sink: collect(rows) })
    })
  )
  expect(rows.map(({ id }) => id)).toEqual(range(11, 300))
})

test("a SQL job delivers its buffer's rows with every value, and then the rest", async () => {
  enterFixture("0.1.0/sql-buffer")
  const sent = await resumeSql()
  const values = { big: 5e9, price: 12.34, ratio: 0.5, born: "2024-02-29", seen: "2024-02-29 12:00:00.123" }
  expect(sent.sort((a, b) => a.id - b.id)).toEqual(
    range(1, 300).map((id) => ({ id, ...values, tags: ["é"], sizes: { a: 1 } }))
  )
  expect(await resumeSql()).toEqual([])
})

test("a statement set resumes, its file is cut back, and a finished statement is not run again", async () => {
  enterFixture("0.1.0/sql-files")
  await run(
    Effect.gen(function* () {
      const store = yield* CheckpointStore.CheckpointStore
      const { saved, save } = yield* store.open(JSON.parse(text("state/checkpoint.json")).job)
      yield* save(JSON.parse(JSON.stringify(saved).replaceAll("/job", process.cwd())))
    })
  )
  appendFileSync("out.csv", "torn")
  expect(sortedIds(await resumeSql())).toEqual(range(129, 300))
  expect(text("out.csv")).toBe(`${["id", 0, 1001, 1002, 1003, ...range(1, 300)].join("\n")}\n`)
})

test.each([
  ["library-letters", [{ id: 1 }, { id: 2 }]],
  [
    "sql-letters",
    [
      { id: 1, price: 12.34 },
      { id: 2, price: 0.05 }
    ]
  ]
])("%s are read whole", async (name, records) => {
  enterFixture(`0.1.0/${name}`)
  const letters = [...(await run(Stream.runCollect(DeadLetters.read("dead.ndjson"))))]
  const error = "POST http://api.test/in: status 400 (after 1 attempt)"
  const at = expect.stringMatching(/^\d{4}-.*Z$/)
  expect(letters).toEqual(records.map((record) => ({ record, error, reason: "Status", status: 400, attempts: 2, at })))
})

test("new dead letters follow the stored ones", async () => {
  enterFixture("0.1.0/sql-letters")
  const api = Effect.runSync(ScriptedTransport.make([{ status: 400 }]))
  await run(Effect.provide(Sql.run(text("job.sql").replace("(1, 12.34), (2,", "(3,")), api.layer))
  const letters = await run(Stream.runCollect(DeadLetters.read("dead.ndjson", Row)))
  expect([...letters].map(({ record }) => record.id)).toEqual([1, 2, 3])
})

test("a script keeps its digest", async () => {
  enterFixture("0.1.0/identity")
  const open = (job) => Effect.fail(new Error(job))
  const checkpoint = Layer.succeed(CheckpointStore.CheckpointStore, { open })
  const variables = { HOST: "api.test", TOKEN: "two" }
  const { message } = await run(Effect.flip(Sql.run(text("job.sql"), { checkpoint, variables })))
  expect(message).toBe(text("digest.txt").trim())
})

// Each count is what release 0.1.0 stored once it had passed on the row "2".
const sqlCsv = "'format' = 'csv', 'csv.header' = 'true'"
test.each([
  ["a repeated header", undefined, "id,name\n1,a\nid,name\n2,b\n3,c\n4,d\n", 3],
  ["a header in another case", sqlCsv, "id,name\n1,a\nID,Name\n2,b\n3,c\n4,d\n", 3],
  [
    "a value over several lines",
    "'format' = 'json', 'json.ignore-parse-errors' = 'true'",
    '{"id":"1"}\n{"id":"0","parts":[\n{"id":"7"}\n,\n{"id":"8"}\n]}\n{"id":"2"}\n{"id":"3"}\n{"id":"4"}\n',
    4
  ]
])("a position of version 1 loses no row after %s", async (_, options, content, records) => {
  enterFixture("0.1.0/identity")
  writeFileSync("in", content)
  const source = FileSource.csv("in", Schema.Struct({ id: Schema.String, name: Schema.String }), { header: true })
  const digest = createHash("sha256")
    .update(`${content.length}:${crc32(content)}\n`)
    .digest("hex")
  const position = { input: { files: 1, bytes: content.length, digest }, file: 0, records }
  const saved = options === undefined ? position : { "1.source.1": position }
  const store = Layer.succeed(CheckpointStore.CheckpointStore, {
    open: () => Effect.succeed({ saved, save: () => Effect.void })
  })
  const rows = []
  if (options === undefined) {
    await run(Effect.provide(Checkpoint.run(source, { sink: collect(rows), job: "orders" }), store))
  } else {
    const script = `CREATE TABLE I (id STRING, name STRING) WITH ('connector' = 'filesystem', 'path' = 'in', ${options});
      CREATE TABLE O (id STRING) WITH ('connector' = 'filesystem', 'path' = 'out.json', 'format' = 'json');
      INSERT INTO O SELECT id FROM I`
    await run(Sql.run(script, { checkpoint: store }))
    rows.push(
      ...text("out.json")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
    )
  }
  expect(rows.map(({ id }) => id).join()).toMatch(/^(2,)?3,4$/)
})
