import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Stream, TestClock } from "effect"
import { Sql } from "effect-http-connector/sql"

const table = (columns, options) => {
  const properties = Object.entries({ connector: "datagen", ...options }).map(([key, value]) => `'${key}' = '${value}'`)
  return `SET 'table.local-time-zone' = 'Asia/Tokyo'; CREATE TABLE t (${columns}) WITH (${properties});`
}
const query = (columns, options) => Sql.query(`${table(columns, options)} SELECT * FROM t`)
const rowsOf = (columns, options) => Effect.map(Stream.runCollect(query(columns, options)), (rows) => [...rows])
const valuesOf = (type, field, rows = 300) => {
  const options = Object.fromEntries(Object.entries(field).map(([key, value]) => [`fields.c.${key}`, value]))
  return Effect.map(rowsOf(`c ${type}`, { "number-of-rows": rows, ...options }), (all) => all.map(({ c }) => c))
}
const sequence = (name, start, end) => ({
  [`fields.${name}.kind`]: "sequence",
  [`fields.${name}.start`]: start,
  [`fields.${name}.end`]: end
})

it.effect("ends with its shortest sequence", () =>
  Effect.gen(function* () {
    const rows = yield* rowsOf("a STRING, b INT", { ...sequence("a", 1, 120), ...sequence("b", 2, 120) })
    expect(rows).toEqual(Array.from({ length: 119 }, (_, n) => ({ a: `${n + 1}`, b: n + 2 })))
  })
)

it.effect.each([
  ["BIGINT", "9223372036854775806", "9223372036854775807", [9223372036854775806n, 9223372036854775807n]],
  ["DECIMAL(4, 2)", -1, 0, ["-1.00", "0.00"]],
  ["FLOAT", 1, 2, [1, 2]],
  ["BYTES", 258, 258, [Uint8Array.of(0, 0, 0, 0, 0, 0, 1, 2)]]
])("counts in %s", ([type, start, end, expected]) =>
  Effect.map(valuesOf(type, { kind: "sequence", start, end }), (values) => expect(values).toEqual(expected))
)

it.effect.each([
  ["TINYINT", { min: 126 }, [126, 127]],
  ["INT", { min: -1, max: 1 }, [-1, 0, 1]],
  ["BIGINT", { max: "-9223372036854775807" }, [-(2n ** 63n), 1n - 2n ** 63n]],
  ["DECIMAL(3, 2)", { min: -0.015, max: 0.015 }, ["-0.01", "0.00", "0.01"]],
  ["DECIMAL(2, 1)", { min: 9.8 }, ["9.8", "9.9"]],
  ["DOUBLE", { min: 0.1, max: 0.1 }, [0.1]],
  ["BOOLEAN", { "null-rate": 0.3 }, [true, false, null]],
  ["STRING", { "null-rate": 1 }, [null]]
])("a random %s with %j takes each allowed value and no other", ([type, field, expected]) =>
  Effect.map(valuesOf(type, field), (values) => expect(new Set(values)).toEqual(new Set(expected)))
)

it.effect.each([
  ["STRING", {}, [100]],
  ["VARCHAR(7)", {}, [7]],
  ["BINARY(5)", {}, [5]],
  ["STRING", { length: 3, "var-len": true }, [1, 2, 3]],
  ["ARRAY<INT>", {}, [3]],
  ["ARRAY<INT>", { length: 0 }, [0]]
])("the lengths of %s with %j", ([type, field, expected]) =>
  Effect.map(valuesOf(type, field), (values) => expect(new Set(values.map((v) => v.length))).toEqual(new Set(expected)))
)

it.effect("nested values take their own options, and every type can be made", () =>
  Effect.gen(function* () {
    const columns = "r ROW<n INT, a ARRAY<STRING>>, m MAP<INT, INT>, s MULTISET<INT>, f FLOAT, d DECIMAL(38, 0)"
    const options = { "number-of-rows": 1, "fields.r.a.element.length": 2 }
    for (const [name, value] of Object.entries({ "r.n": 5, "m.key": 6, "m.value": 7, "s.element": 8 })) {
      Object.assign(options, { [`fields.${name}.min`]: value, [`fields.${name}.max`]: value })
    }
    const select = "SELECT r, CAST(m AS STRING) AS m, CAST(s AS STRING) AS s, f, d FROM t"
    expect([...(yield* Stream.runCollect(Sql.query(table(columns, options) + select)))]).toEqual([
      {
        r: { n: 5, a: Array(3).fill(expect.stringMatching(/^[\da-f]{2}$/)) },
        m: "{6=7}",
        s: expect.stringMatching(/^\{8=\d+\}$/),
        f: expect.any(Number),
        d: expect.stringMatching(/^\d{1,38}$/)
      }
    ])
  })
)

it.effect("dates and times are the Clock's, and max-past moves timestamps back", () =>
  Effect.gen(function* () {
    yield* TestClock.setTime(Date.parse("2024-02-29T20:00:30.250Z"))
    expect(yield* rowsOf("d DATE, t TIME, ts TIMESTAMP(3)", { "number-of-rows": 1 })).toEqual([
      { d: "2024-03-01", t: "05:00:30", ts: "2024-02-29 20:00:30.250" }
    ])
    const seconds = (yield* valuesOf("TIMESTAMP(0)", { "max-past": "2s" })).map((text) => text.slice(-2))
    expect(new Set(seconds)).toEqual(new Set(["28", "29", "30"]))
  })
)

it.effect("makes rows-per-second rows each second, and does not wait after the last", () =>
  Effect.gen(function* () {
    const times = yield* query("n INT", { "rows-per-second": 2, "number-of-rows": 6 }).pipe(
      Stream.mapEffect(() => TestClock.currentTimeMillis),
      Stream.runCollect,
      Effect.fork
    )
    for (const _ of [1, 2]) {
      yield* Effect.repeat(TestClock.adjust(0).pipe(Effect.zipRight(TestClock.sleeps())), {
        until: (s) => s.length > 0
      })
      yield* TestClock.adjust("1 second")
    }
    expect([...(yield* Fiber.join(times))]).toEqual([0, 0, 1000, 1000, 2000, 2000])
  })
)

it.effect.each([
  ["BOOLEAN", { kind: "sequence", start: 1, end: 2 }, "a sequence suits numbers"],
  ["INT", { kind: "sequence", start: 1 }, "needs the column's 'start' and 'end'"],
  ["INT", { kind: "sequence", start: 2, end: 1 }, "1 is less than the start, 2"],
  ["TINYINT", { max: 128 }, "from -128 to 127, got '128'"],
  ["INT", { min: 2, max: 1 }, "between 'min' and 'max'"],
  ["DECIMAL(2, 1)", { min: 10 }, "between 'min' and 'max'"],
  ["VARCHAR(3)", { length: 4 }, "more than the limit, 3"],
  ["CHAR(3)", { length: 2 }, "CHAR(3) is fixed"],
  ["INT NOT NULL", { "null-rate": 0.5 }, "NOT NULL"],
  ["INT", { "null-rate": 2 }, "from 0 to 1"],
  ["INT", { maxx: 1 }, "Did you mean 'fields.c.max'?"]
])("refuses %s with %j", ([type, field, message]) =>
  Effect.map(Effect.flip(valuesOf(type, field)), (error) => expect(error.problem).toContain(message))
)
