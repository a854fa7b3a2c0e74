import { describe, expect, it } from "@effect/vitest"
import { Context, Effect, Logger, Stream, TestClock } from "effect"
import { Sql } from "effect-http-connector/sql"
import { lookupTable, problemOf, rowsOf, run, sinkTable, table } from "./setup.ts"

const T = table("id INT, name STRING, twice AS id * 2", { id: 1, name: "a" }, { id: 2 }, { id: 3, name: "c" })
const Nested = table("id INT, r ROW<a INT, id INT, deep ROW<a INT, b STRING>, other ROW<b STRING, c STRING>>", {
  id: 1,
  r: { a: 2, id: 9, deep: { a: 3, b: "x" }, other: { b: "y", c: "z" } }
})

describe("queries", () => {
  it.effect.each([
    ["SELECT 1 + 1, 'a' AS b", [{ EXPR$0: 2, b: "a" }]],
    ["SELECT PI AS a, -pi AS b", [{ a: Math.PI, b: -Math.PI }]],
    ["SELECT pi, PI AS other FROM (SELECT 3 AS pi)", [{ pi: 3, other: Math.PI }]],
    ["USE CATALOG default_catalog; USE `default_database`; SELECT id FROM T LIMIT 1", [{ id: 1 }]],
    ["SELECT * FROM T WHERE name <> 'a'", [{ id: 3, name: "c", twice: 6 }]],
    ["SELECT id, T.id, twice AS id FROM T LIMIT 1", [{ id: 1, id0: 1, id1: 2 }]],
    ["SELECT x FROM (SELECT twice + 1 AS x, name FROM T) AS s WHERE s.name IS NULL", [{ x: 5 }]],
    ["SELECT id FROM (SELECT id, CAST(name AS INT) AS unread FROM T) LIMIT 1", [{ id: 1 }]],
    [
      "SELECT * FROM (VALUES (1, 'a'), (2.5, 'bcd')) AS v (n, s)",
      [
        { n: "1.0", s: "a" },
        { n: "2.5", s: "bcd" }
      ]
    ],
    ["SELECT id FROM T WHERE id = 1 UNION ALL SELECT CAST(7 AS BIGINT)", [{ id: 1n }, { id: 7n }]],
    ["CREATE VIEW V (n) AS SELECT id FROM T WHERE id > 2; SELECT V.n FROM V;", [{ n: 3 }]],
    ["WITH A AS (SELECT id FROM T), B AS (SELECT id + 10 AS n FROM A) SELECT * FROM B LIMIT 1", [{ n: 11 }]],
    ["CREATE TEMPORARY VIEW IF NOT EXISTS T AS SELECT 0 AS id; SELECT id FROM T LIMIT 1", [{ id: 1 }]],
    [
      "CREATE VIEW V AS SELECT 1 AS n; DROP VIEW V; DROP TABLE IF EXISTS V; CREATE VIEW V AS SELECT 2 AS n; SELECT * FROM V",
      [{ n: 2 }]
    ],
    ["SELECT id, a, n.c, r.deep.a AS d, n.r.other.b FROM Nested n", [{ id: 1, a: 2, c: "z", d: 3, b: "y" }]],
    ["SELECT b FROM (SELECT name AS b, id AS a, twice FROM T) WHERE a > 1 AND twice > 4", [{ b: "c" }]],
    ["SELECT r.deep.* FROM Nested", [{ a: 3, b: "x" }]]
  ])("%s", ([sql, expected]) => Effect.map(rowsOf(sql, { T, Nested }), (rows) => expect(rows).toEqual(expected)))

  it.effect("reads a source once for all of a statement's scans", () =>
    Effect.gen(function* () {
      let opened = 0
      const Once = { columns: "id INT", rows: Stream.suspend(() => Stream.make({ id: ++opened })) }
      expect(yield* rowsOf("SELECT id FROM Once UNION ALL SELECT id FROM Once", { Once })).toEqual([
        { id: 1 },
        { id: 1 }
      ])
    })
  )

  it.effect("filters a subquery by the random value that it gives", () =>
    Effect.gen(function* () {
      const Many = table("id INT", ...Array.from({ length: 200 }, (_, id) => ({ id })))
      const rows = yield* rowsOf("SELECT r FROM (SELECT RAND_INTEGER(2) AS r FROM Many) WHERE r = 0", { Many })
      expect(new Set(rows.map(({ r }) => r))).toEqual(new Set([0]))
    })
  )

  it.effect("stops an endless source at its LIMIT", () =>
    Effect.gen(function* () {
      const Endless = { columns: "id INT", rows: Stream.concat(Stream.make({ id: 1 }, { id: 2 }), Stream.never) }
      expect((yield* rowsOf("SELECT * FROM Endless LIMIT 2", { Endless })).length).toBe(2)
    })
  )

  it.effect("takes the time from the clock, and the zone from SET", () =>
    Effect.gen(function* () {
      yield* TestClock.setTime(86_400_000)
      const sql = "SET 'table.local-time-zone' = 'Asia/Tokyo'; SELECT CAST(p AS STRING) AS t FROM P"
      expect(yield* rowsOf(sql, { P: table("id INT, p AS PROCTIME()", {}) })).toEqual([
        { t: "1970-01-02 09:00:00.000" }
      ])
    })
  )

  it.effect("passes a Stream's services and its failure through, and names a row that does not fit", () =>
    Effect.gen(function* () {
      const Word = Context.GenericTag("Word")
      const rows = Stream.fromEffect(Effect.flatMap(Word, Effect.fail))
      const failing = Stream.runDrain(Sql.query("SELECT * FROM F", { tables: { F: { columns: "id INT", rows } } }))
      expect(yield* Effect.flip(Effect.provideService(failing, Word, "mine"))).toBe("mine")
      const misfit = yield* Effect.flip(rowsOf("SELECT * FROM M", { M: table("id INT", { id: 1 }, { id: "x" }) }))
      expect(misfit.message).toMatch(/^Row 2 of M: .*id/)
    })
  )
})

describe("inserts", () => {
  const Out = sinkTable("Out", "id BIGINT NOT NULL, name VARCHAR(1), doubled AS id * 2")

  it.effect("fills listed columns, widens values and counts", () =>
    Effect.gen(function* () {
      const { api, result } = yield* run(
        `${Out} INSERT INTO Out (name, id) VALUES ('long', 1); INSERT INTO Out (id) SELECT twice FROM T LIMIT 1`,
        { T }
      )
      expect(api.requests.map(({ body }) => body)).toEqual(['[{"id":1,"name":"long"}]', '[{"id":2,"name":null}]'])
      expect(result).toMatchObject({ rowsWritten: 2, requests: 2 })
    })
  )

  it.effect("fails on NULL for NOT NULL, or drops and counts if told to", () =>
    Effect.gen(function* () {
      const insert = `${Out} INSERT INTO Out SELECT NULLIF(id, 2), name FROM T`
      expect((yield* Effect.flip(run(insert, { T }))).message).toContain("Column id of Out is NOT NULL")
      const { result } = yield* run(`SET 'table.exec.sink.not-null-enforcer' = 'drop'; ${insert}`, { T })
      expect(result).toMatchObject({ rowsRead: 3, rowsWritten: 2, dropped: 1 })
    })
  )

  it.effect("runs a statement set on one reading of its source", () =>
    Effect.gen(function* () {
      const sql = `${sinkTable("A", "id INT")} ${sinkTable("B", "name STRING")}
        EXECUTE STATEMENT SET BEGIN INSERT INTO A SELECT id FROM T LIMIT 1; INSERT INTO B SELECT name FROM T WHERE id = 3; END`
      const { api, result } = yield* run(sql, { T })
      expect(api.requests.map(({ path, body }) => path + body).sort()).toEqual(['/A[{"id":1}]', '/B[{"name":"c"}]'])
      expect(result.rowsRead).toBe(3)
    })
  )

  it.effect("does not wait for an endless INSERT", () =>
    Effect.gen(function* () {
      const sql = `CREATE TABLE G (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '1');
        CREATE TABLE H (n INT) WITH ('connector' = 'blackhole'); ${sinkTable("A", "id INT")}
        INSERT INTO H SELECT n FROM G; INSERT INTO A VALUES (1)`
      expect((yield* Effect.flip(run(sql, {}, [{ status: 403 }]))).message).toContain("status 403")
    })
  )
})

describe("a wrong script", () => {
  const prelude = `${lookupTable("C", "id INT, name STRING")} ${sinkTable("Out", "id INT NOT NULL, name STRING")}\n`
  const join = "SELECT * FROM P JOIN C FOR SYSTEM_TIME AS OF"

  it.effect.each([
    ["SELECT nmae FROM T", "Unknown column nmae. Did you mean name?", 8],
    ["SELECT * FROM t", "Unknown table t. Did you mean T?", 15],
    ["SELECT b FROM Nested", "Column b is ambiguous", 8],
    ["SELECT id.x FROM T", "id is INT and has no fields", 11],
    ["SELECT id FROM T UNION ALL SELECT id, id FROM T", "needs 1 columns, but this has 2", 28],
    ["SELECT id FROM T UNION ALL SELECT ARRAY[1]", "Column 1 of UNION ALL is ARRAY", 28],
    ["SELECT * FROM Out", "Out is a http-sink table, which cannot be read", 15],
    ["INSERT INTO C VALUES (1, 'a')", "cannot be written to", 13],
    ["INSERT INTO Out VALUES (1)", "Out takes 2 columns (id, name), but the query gives 1", 13],
    ["INSERT INTO Out VALUES ('1', 'a')", "add a CAST", 13],
    ["INSERT INTO Out (name) VALUES ('a')", "id is NOT NULL, so it needs a value", 13],
    [`${join} P.id ON P.id = C.id`, "needs a processing-time column", 46],
    [`${join} p ON P.id > C.id`, "needs at least one condition", 51],
    [`${join} p ON id = 1`, "Column id is ambiguous", 51],
    ["SELECT * FROM P JOIN T FOR SYSTEM_TIME AS OF p ON P.id = T.id", "needs a rest-lookup table", 22],
    ["SELECT /*+ LOOKUP('table' = 'D') */ id FROM T", "no lookup join with D", 29],
    ["CREATE TABLE C (a INT) WITH ('connector' = 'print')", "C exists already", 14],
    ["CREATE TABLE N (a INT, a INT) WITH ('connector' = 'print')", "declared twice", 24],
    ["CREATE TABLE N (a INT, PRIMARY KEY (b) NOT ENFORCED) WITH ('connector' = 'print')", "Unknown column b", 37],
    ["CREATE TABLE N (a INT) WITH ('connector' = 'prnt')", "Did you mean print?", 44],
    ["CREATE TABLE N (a INT METADATA) WITH ('connector' = 'print')", "Unknown metadata key 'a'", 17],
    ["SET 'table.exec.async-lookup.timout' = '1s'", "Did you mean table.exec.async-lookup.timeout?", 5]
  ])("%s", ([sql, message, column]) =>
    Effect.map(problemOf(prelude + sql, { T, Nested, P: table("id INT, p AS PROCTIME()") }), (error) =>
      expect(error).toMatchObject({ _tag: "SqlError", problem: expect.stringContaining(message), line: 2, column })
    )
  )

  it.effect("is refused before its first statement runs", () =>
    Effect.map(Effect.flip(run(`${prelude} INSERT INTO Out VALUES (1, 'a'); SELECT nope`, {}, [])), (error) =>
      expect(error._tag).toBe("SqlError")
    )
  )

  it.effect("is refused quickly when its views multiply", () =>
    Effect.gen(function* () {
      const views = Array.from(
        { length: 40 },
        (_, n) => `CREATE VIEW V${n + 1} AS SELECT * FROM V${n} UNION ALL SELECT * FROM V${n};`
      )
      expect((yield* problemOf(`CREATE VIEW V0 AS SELECT 1; ${views.join("")}`)).problem).toContain(
        "more than 500 tables"
      )
    })
  )

  it.effect("only gets a note for what means nothing here", () =>
    Effect.gen(function* () {
      const notes = []
      const sql = `SET 'parallelism.default' = '4';
CREATE TABLE W (id INT PRIMARY KEY NOT ENFORCED, t TIMESTAMP(3), WATERMARK FOR t AS t - INTERVAL '5' SECOND)
WITH ('connector' = 'datagen', 'table.exec.async-lookup.timeout' = '1s'); SELECT id FROM W`
      const logger = Logger.replace(
        Logger.defaultLogger,
        Logger.make(({ message }) => notes.push(...message))
      )
      yield* Effect.provide(Sql.explain(sql, { file: "job.sql" }), logger)
      expect(notes).toEqual([
        "job.sql:1:5: 'parallelism.default' has no effect here",
        "job.sql:3:32: 'table.exec.async-lookup.timeout' has no effect inside WITH; use SET"
      ])
    })
  )
})
