// A source that keeps its own position, as Kafka does.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Stream, TestClock } from "effect"
import { compile } from "../../../tables/src/compile.ts"
import { Catalog } from "../../src/plan/Catalog.ts"
import { parseTableSchema } from "../../src/syntax/parse.ts"
import { Progress } from "../../src/table/Progress.ts"

const start = (query) =>
  Effect.gen(function* () {
    const [commits, progress] = [[], new Progress()]
    const rows = Stream.concat(Stream.make([1], [2]), Stream.never)
    const reading = {
      segments: Stream.map(rows, (row) => ({ records: [row], position: row[0] })),
      commit: (position) => Effect.sync(() => void commits.push(position))
    }
    const source = {
      description: ["log"],
      bounded: false,
      open: () => Effect.succeed(rows),
      replay: () => ({ open: () => Effect.succeed(reading) })
    }
    const log = {
      kind: "TABLE",
      name: { text: "Log" },
      schema: parseTableSchema("id INT"),
      properties: [],
      connector: { define: () => ({ source: () => source }) }
    }
    const script = `CREATE TABLE X (id INT) WITH ('connector' = 'blackhole'); INSERT INTO X ${query}`
    const job = yield* compile(script, {}, Catalog.empty.with(log, true))
    return { commits, progress, fiber: yield* Effect.fork(job.run({}, progress)) }
  })

it.effect("commits in epochs without a checkpoint, beside the statement's other sources", () =>
  Effect.gen(function* () {
    const { commits, progress } = yield* start("SELECT id FROM Log UNION ALL SELECT 3")
    yield* TestClock.adjust(999)
    expect([(yield* progress.counts).rowsWritten, commits]).toEqual([3, []])
    yield* TestClock.adjust(1)
    expect(commits).toEqual([2])
  })
)

it.effect("an interrupted job commits what it has delivered", () =>
  Effect.gen(function* () {
    const { commits, fiber } = yield* start("SELECT id FROM Log")
    yield* TestClock.adjust(10)
    yield* Fiber.interrupt(fiber)
    expect(commits).toEqual([2])
  })
)

it.effect("commits nothing under a LIMIT", () =>
  Effect.gen(function* () {
    const { commits, progress, fiber } = yield* start("SELECT id FROM Log LIMIT 1")
    yield* Fiber.join(fiber)
    expect([(yield* progress.counts).rowsWritten, commits]).toEqual([1, []])
  })
)

it.effect("commits nothing for a branch without a LIMIT either, and gives it every row", () =>
  Effect.gen(function* () {
    const { commits, progress, fiber } = yield* start("(SELECT id FROM Log LIMIT 0) UNION ALL SELECT id FROM Log")
    yield* TestClock.adjust("1 minute")
    yield* Fiber.interrupt(fiber)
    expect([(yield* progress.counts).rowsWritten, commits]).toEqual([2, []])
  })
)
