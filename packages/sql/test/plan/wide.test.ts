import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { run, sinkTable, table } from "./setup.ts"

it.effect("a table too wide for generated code keeps each value under its name", () =>
  Effect.gen(function* () {
    const names = Array.from({ length: 10_001 }, (_, index) => `c${index}`)
    const columns = names.map((name) => `${name} INT`).join()
    const row = Object.fromEntries(names.map((name, index) => [name, index]))
    const listed = names.toReversed()
    const insert = `INSERT INTO S (${listed}) SELECT ${listed.map((name) => `T.${name}`)} FROM T`
    const { api } = yield* run(`${sinkTable("S", columns)}${insert}`, { T: table(columns, row) })
    expect(api.requests.map((request) => request.json())).toEqual([[row]])
  })
)
