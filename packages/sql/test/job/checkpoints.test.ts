import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { gunzipSync } from "node:zlib"
import { Clock, Deferred, Duration, Effect, Layer, Stream } from "effect"
import { expect, test } from "vitest"
import { CheckpointStore } from "../../../../src/index.ts"
import { Sql } from "../../../../src/sql.ts"
import { folderWith, table } from "../../../tables/test/filesystem/setup.ts"
import { jobIdentity } from "../../src/job/identity.ts"
import { parseScript } from "../../src/syntax/parse.ts"

const run = (script, options) => Effect.runPromise(Effect.merge(Sql.run(script, options)))
const csv = (name, path, options = {}) => table(name, "id INT", { path, format: "csv", ...options })
const sequence = (name, start, end, options = {}) =>
  table(name, "id INT", {
    connector: "datagen",
    "fields.id.kind": "sequence",
    "fields.id.start": start,
    "fields.id.end": end,
    ...options
  })
const linesOf = (path) => {
  const bytes = readFileSync(path)
  return String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes)
    .split("\n")
    .slice(0, -1)
    .join(" ")
}

test("a finished script sends nothing again, and refuses a changed input", async () => {
  const folder = folderWith({ a: "1\n2\n", b: "3\n", empty: "", "old.csv": "9\n" })
  const at = (name) => join(folder, name)
  const script = `${csv("A", at("a"))}${csv("B", at("b"))}${csv("E", at("empty"))}${sequence("G", 4, 5)}
    ${csv("X", at("x.csv"))}${csv("Y", at("y.csv"))}${csv("Z", at("old.csv"))}
    INSERT INTO X VALUES (0);
    EXECUTE STATEMENT SET BEGIN
      INSERT INTO X SELECT id FROM A UNION ALL SELECT id FROM B UNION ALL SELECT id FROM G;
      INSERT INTO Y SELECT id * 10 FROM A;
    END;
    INSERT OVERWRITE Z SELECT id FROM E`
  const options = { checkpoint: at("state") }
  expect(await run(script, options)).toMatchObject({ rowsRead: 6, rowsWritten: 8 })
  expect(await run(script, options)).toMatchObject({ rowsRead: 0, rowsWritten: 0 })
  expect(["x.csv", "y.csv", "old.csv"].map((name) => linesOf(at(name)))).toEqual(["0 1 2 3 4 5", "10 20", ""])
  writeFileSync(at("b"), "8\n")
  expect((await run(script, options)).cause.reason).toBe("InputChanged")
})

/** Only short sleeps end, so a datagen table gives its first second's rows and no more. */
const firstSecond = Object.assign(Clock.make(), {
  currentTimeMillis: Effect.succeed(0),
  sleep: (time) => (Duration.toMillis(time) < 100 ? Clock.make().sleep(time) : Effect.never)
})

/** Runs until the first position is stored. With `crash`, nothing after it is stored. */
const runOneEpoch = (script, checkpoint, crash) =>
  Effect.gen(function* () {
    const stop = yield* Deferred.make()
    const store = yield* Effect.provide(CheckpointStore.CheckpointStore, CheckpointStore.folder(checkpoint))
    const stopping = ({ saved, save }) => ({
      saved,
      save: (state) =>
        Effect.flatMap(Deferred.isDone(stop), (isOver) => {
          if (isOver && crash) return Effect.void
          return Effect.zipRight(save(state), "1.source.1" in state ? Deferred.succeed(stop, undefined) : Effect.void)
        })
    })
    const layer = Layer.succeed(CheckpointStore.CheckpointStore, {
      open: (job) => Effect.map(store.open(job), stopping)
    })
    return yield* Sql.run(script, { checkpoint: layer, checkpointInterval: 20, stop: Deferred.await(stop) })
  }).pipe(Effect.withClock(firstSecond), Effect.runPromise)

const slowJob = (verb, path) =>
  `${sequence("G", 1, 4, { "rows-per-second": 2 })}${csv("X", path, { "csv.header": true })}${verb} X SELECT id FROM G`

test.each([
  ["INSERT INTO", "out.csv", { "out.csv": "id\n0\n" }, "id 0 1 2 3 4"],
  ["INSERT OVERWRITE", "out.csv", { "out.csv": "old\n" }, "id 1 2 3 4"],
  ["INSERT OVERWRITE", "out.csv.gz", {}, "id 1 2 3 4"],
  ["INSERT INTO", "out", {}, "id 1 2 3 4"],
  ["INSERT OVERWRITE", "out", { "out/part-0": "old\n" }, "id 1 2 3 4"]
])("%s %s carries on after a torn write", async (verb, name, files, expected) => {
  const folder = folderWith(files)
  const [path, checkpoint] = [join(folder, name), join(folder, "state")]
  const script = slowJob(verb, path)
  expect(await runOneEpoch(script, checkpoint, true)).toMatchObject({ rowsWritten: 2 })
  const file = name === "out" ? join(path, readdirSync(path).join()) : path
  appendFileSync(file, '3\n"to')
  expect(await run(script, { checkpoint })).toMatchObject({ rowsWritten: 2 })
  expect(linesOf(file)).toBe(expected)
})

test("after an orderly stop, rows that others add are kept, and lost rows are noticed", async () => {
  const folder = folderWith()
  const [path, checkpoint] = [join(folder, "out.csv"), join(folder, "state")]
  const script = slowJob("INSERT INTO", path)
  await runOneEpoch(script, checkpoint, false)
  writeFileSync(path, "id\n")
  expect((await run(script, { checkpoint })).cause.reason).toBe("OutputChanged")
  writeFileSync(path, "id\n1\n2\n99\n")
  await run(script, { checkpoint })
  expect(linesOf(path)).toBe("id 1 2 99 3 4")
})

test("two writers of one file are refused", async () => {
  const script = `${csv("X", join(folderWith(), "x.csv"))}
    EXECUTE STATEMENT SET BEGIN INSERT INTO X VALUES (1); INSERT INTO X VALUES (2); END`
  expect((await run(script, { checkpoint: CheckpointStore.memory() })).message).toMatch(
    /two INSERTs cannot write one file/
  )
})

test.each([
  ["INSERT INTO X SELECT id FROM G LIMIT 1", /LIMIT cannot be checkpointed/],
  ["INSERT INTO X SELECT id FROM I", /standard input\) cannot be read again/],
  ["INSERT INTO X SELECT id FROM S", /Stream of the program\) cannot be read again/],
  ["SELECT id FROM G", /SELECT cannot be checkpointed/]
])("%s is refused before anything runs", async (statement, problem) => {
  const folder = folderWith()
  const script = `${sequence("G", 1, 2)}${csv("I", "-")}${csv("X", join(folder, "x.csv"))}INSERT INTO X VALUES (1);\n${statement}`
  const tables = { S: { columns: "id INT", rows: Stream.empty } }
  const error = await run(script, { checkpoint: join(folder, "state"), tables })
  expect(error).toMatchObject({ _tag: "SqlError", line: 5, problem: expect.stringMatching(problem) })
  expect(readdirSync(folder)).toEqual([])
})

const job = `CREATE TABLE A (id INT) WITH ('connector' = 'filesystem', 'path' = 'a.csv', 'format' = 'csv');
  CREATE TABLE B (id INT) WITH ('connector' = 'http-sink', 'format' = 'json', 'http.sink.header.Authorization' = 'one',
    'url' = 'http://me:one@$[AUTH_HOST]/in/$[TOKEN]?api_key=one&table=t');
  INSERT INTO B SELECT id + 1 FROM A WHERE id > 0`.replace(/\[(\w+)\]/g, "{$1}")
const identity = (script, variables = {}) =>
  jobIdentity(parseScript(script), { AUTH_HOST: "h", TOKEN: "one", ...variables })

test("a job's identity survives secrets, layout, tuning and later releases", () => {
  const same = [
    identity(job),
    identity(job.replaceAll("one", "two"), { TOKEN: "two" }),
    identity(`-- hello\n${job.replaceAll(", ", " ,\n /* hm */ ").replace("SELECT", "select")};`),
    identity(`SET 'table.dml-sync' = 'true'; ${job.replace("'csv')", "'csv', 'csv.ignore-parse-errors' = 'true')")}`),
    identity(job.replace("'json',", "'json', 'http.sink.dead-letter.path' = 'dead',"))
  ]
  expect([...new Set(same)]).toEqual(["sql:83fa1edea606e250b3b7ee1dc80706db79b879c611000003cd19a892f6791f41"])
})

test("another query, input or target is another job", () => {
  const edits = [
    ["+ 1", "+ 2"],
    ["> 0", ">= 0"],
    ["a.csv", "b.csv"],
    ["/in/", "/out/"],
    ["table=t", "table=u"],
    ["'csv')", "'csv', 'csv.header' = 'true')"]
  ]
  const all = [
    identity(job),
    identity(job, { AUTH_HOST: "g" }),
    ...edits.map(([from, to]) => identity(job.replace(from, to)))
  ]
  expect(new Set(all).size).toBe(all.length)
})
