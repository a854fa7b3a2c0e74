// Any script ends in a plan or in an error with a place. FUZZ_RUNS sets the number of cases, and FUZZ_SEED which ones.
import { Cause, Effect, Exit, FastCheck as fc, Logger, LogLevel } from "effect"
import { Sql } from "effect-http-connector/sql"
import { expect, it } from "vitest"
import { allCases } from "./flink/compare.ts"

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) }
const timeout = 30_000 + runs.numRuns * 100

const tokensOf = (sql) => sql.match(/'[^']*'|`[^`]*`|\w+|[<>=!|]+|\S/g)
const scripts = allCases.map(([, { sql }]) =>
  tokensOf(sql.replaceAll("$URL", "http://127.0.0.1:1").replaceAll("$DIR", "no-such-folder"))
)
const token = fc.oneof(
  fc.constantFrom(...new Set(scripts.flat())),
  fc.constantFrom(..."(),.;*-'`[]", "NULL", "''", "0", "1e999", "9".repeat(40), "/*", "__proto__", "constructor")
)

const endsWell = async (script) => {
  const exit = await Effect.runPromiseExit(Logger.withMinimumLogLevel(Sql.explain(script), LogLevel.None))
  if (Exit.isSuccess(exit)) return
  const error = Cause.squash(exit.cause)
  expect(error, `${script}\n${Cause.pretty(exit.cause)}`).toMatchObject({ _tag: "SqlError", line: expect.any(Number) })
}

const fuzz = (name, script) =>
  it(name, { timeout }, () => fc.assert(fc.asyncProperty(script, endsWell), { ...runs, endOnFailure: true }))

const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.array(token, { maxLength: 2 }))
fuzz(
  "a valid script with a few tokens changed",
  fc
    .tuple(fc.constantFrom(...scripts), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([tokens, edits]) =>
      edits.reduce((all, [at, removed, added]) => all.toSpliced(at % all.length, removed, ...added), tokens).join(" ")
    )
)

fuzz(
  "tokens in any order",
  fc
    .tuple(fc.constantFrom("SELECT", "CREATE TABLE t (", "INSERT INTO", "SET", "WITH"), fc.array(token))
    .map((parts) => parts.flat().join(" "))
)

const nestings = [
  ...[
    ["(", ")"],
    ["NOT ", ""],
    ["- ", ""],
    ["ABS(", ")"],
    ["ARRAY[", "]"],
    ["ROW(", ")"],
    ["", " + 1"],
    ["", "[1]"],
    ["", ".a"],
    ["", " IS NULL"],
    ["CAST(", " AS INT)"],
    ["CASE WHEN TRUE THEN ", " END"]
  ].map((pair) => ["SELECT ", "1", "", ...pair]),
  ["SELECT CAST(NULL AS ", "INT", ")", "ARRAY<", ">"],
  ["SELECT CAST(NULL AS ", "INT", ")", "", " ARRAY"],
  ["", "SELECT 1", "", "SELECT * FROM (", ")"],
  ["", "SELECT 1", "", "", " UNION ALL SELECT 1"],
  ["", "SELECT 1", "", "WITH t AS (", ") SELECT * FROM t"],
  ["", "SELECT 1", "", "EXPLAIN ", ""]
]
fuzz(
  "deep nesting",
  fc
    .tuple(fc.constantFrom(...nestings), fc.oneof({ weight: 9, arbitrary: fc.nat(300) }, fc.nat(10_000)))
    .map(
      ([[before, core, after, open, close], depth]) => before + open.repeat(depth) + core + close.repeat(depth) + after
    )
)
