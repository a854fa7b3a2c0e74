import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Stream, TestClock } from "effect"
import { Sql, SqlPlugins } from "effect-http-connector/sql"
import { compile } from "../../../tables/src/compile.ts"
import { lookupTable, run, select, sinkTable } from "../plan/setup.ts"

const endless = "CREATE TABLE G (id INT) WITH ('connector' = 'datagen', 'rows-per-second' = '1');"

describe("a query after a background INSERT", () => {
  const background = `${endless} ${sinkTable("A", "id INT")} ${sinkTable("B", "id INT")} INSERT INTO A SELECT id FROM G;`
  const Slow = { columns: "id INT", rows: Stream.as(Stream.fromEffect(Effect.sleep("3 seconds")), { id: 1 }) }

  it.effect("waits for the statements in between", () =>
    Effect.gen(function* () {
      const sql = `${background} INSERT INTO B SELECT id FROM Slow; INSERT INTO B VALUES (2); SELECT 3 AS id`
      const { result, api } = yield* select(sql, { Slow }, () => ({}))
      expect(result).toEqual([{ id: 3 }])
      expect(api.requests.filter(({ path }) => path === "/B").map(({ body }) => body)).toEqual([
        '[{"id":1}]',
        '[{"id":2}]'
      ])
    })
  )

  it.effect("fails if the INSERT cannot deliver what it has read when the rows end", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(select(`${background} SELECT id FROM Slow`, { Slow }, () => ({ status: 400 })))
      expect(error.message).toContain("400")
    })
  )

  it.effect("fails with the INSERT while it waits for rows", () =>
    Effect.gen(function* () {
      const Idle = { columns: "id INT", rows: Stream.never }
      const error = yield* Effect.flip(select(`${background} SELECT id FROM Idle`, { Idle }, () => ({ status: 400 })))
      expect(error.message).toContain("400")
    })
  )
})

describe("when the event loop runs empty", () => {
  const tables = {
    T: { columns: "id INT", rows: Stream.fromEffect(Effect.promise(() => new Promise<object>(() => {}))) }
  }
  const ways = {
    run: Sql.run("SELECT id FROM T", { tables }),
    query: Stream.runDrain(Sql.query("SELECT id FROM T", { tables }))
  }
  for (const [name, job] of Object.entries(ways)) {
    it.effect(`Sql.${name} fails as stuck, and leaves no listener`, () =>
      Effect.gen(function* () {
        const listeners = process.listeners("beforeExit")
        const fiber = yield* Effect.fork(Effect.flip(job))
        yield* TestClock.adjust(1)
        for (const listener of process.listeners("beforeExit")) if (!listeners.includes(listener)) listener(0)
        expect((yield* Fiber.join(fiber)).message).toContain("The job is stuck")
        expect(process.listeners("beforeExit")).toEqual(listeners)
      })
    )
  }
})

describe("standard output is all that a job writes", () => {
  const tables = `${sinkTable("Api", "id INT")}
    CREATE TABLE Printed (id INT) WITH ('connector' = 'print');
    CREATE TABLE Errors (id INT) WITH ('connector' = 'print', 'standard-error' = 'true');
    CREATE TABLE Nowhere (id INT) WITH ('connector' = 'blackhole');
    CREATE TABLE Dash (id INT) WITH ('connector' = 'filesystem', 'path' = '-', 'format' = 'csv');
    CREATE TABLE Kept (id INT) WITH ('connector' = 'filesystem', 'path' = 'kept.csv', 'format' = 'csv');
    CREATE TABLE Topic (id INT) WITH ('connector' = 'kafka', 'topic' = 't', 'format' = 'json',
      'properties.bootstrap.servers' = '127.0.0.1:9092', 'properties.group.id' = 'g');`
  const into = (...names) => names.map((name) => `INSERT INTO ${name} VALUES (1);`).join("")
  const joined = (options) => `${lookupTable("C", "id INT", options)}
    SELECT C.id FROM (SELECT 1 AS id, PROCTIME() AS p) AS O JOIN C FOR SYSTEM_TIME AS OF O.p ON O.id = C.id`
  const cases = [
    [joined(""), true],
    [joined(", 'http.source.lookup.dead-letter.path' = 'letters.ndjson'"), false],
    ["SELECT 1; EXPLAIN INSERT INTO Api VALUES (1); SELECT id FROM Topic", true],
    [into("Printed", "Dash", "Nowhere"), true],
    ["INSERT INTO Printed SELECT id FROM Topic LIMIT 1", true],
    ["INSERT INTO Printed SELECT id FROM Topic", false],
    [`SELECT 1; ${into("Kept")}`, false],
    [`${into("Errors")} SELECT 1`, false],
    [`EXECUTE STATEMENT SET BEGIN ${into("Printed", "Api")} END`, false],
    [into("Printed"), false, { checkpoint: "state" }]
  ] as const
  for (const [sql, expected, options] of cases) {
    it.effect(`${expected}: ${sql}`, () =>
      Effect.map(compile(tables + sql, options), (job) => expect(job.writesOnlyStandardOutput).toBe(expected))
    )
  }
})

describe("a promise fails the job when it comes from", () => {
  const never = () => new Promise(() => {})
  const rejects = () => Promise.reject(new Error("late"))
  const join = (options) => `${lookupTable("C", "id INT, name STRING", options)}
    SELECT name FROM (SELECT 1 AS id, PROCTIME() AS p) AS O JOIN C FOR SYSTEM_TIME AS OF O.p ON O.id = C.id`
  const insert = (options) => `${sinkTable("A", "id INT")} INSERT INTO A /*+ OPTIONS(${options}) */ VALUES (1)`
  const cases = [
    ["a query creator", "query-creator", never, join(", 'http.source.lookup.query-creator' = 'p'")],
    ["a pagination", "pagination", never, join(", 'http.source.lookup.pagination.type' = 'p'")],
    ["an item-results", "item-results", rejects, insert("'http.sink.item-results' = 'p'")],
    ["a format's decode", "format", { decode: never }, join(", 'format' = 'p'")],
    ["a format's encode", "format", { encode: rejects }, insert("'format' = 'p'")]
  ] as const
  for (const [name, kind, made, sql] of cases) {
    it.effect(name, () =>
      Effect.gen(function* () {
        const plugins = SqlPlugins.layer({ kind, identifier: "p", create: () => made } as SqlPlugins.Plugin)
        const error = yield* Effect.flip(Effect.provide(run(sql, {}, [{ json: [{ name: "x" }] }]), plugins))
        expect(error.message).toContain("returned a promise, but must answer at once")
      })
    )
  }
})
