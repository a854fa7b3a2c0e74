import { expect, it } from "@effect/vitest"
import { Effect, Logger, Schema, Stream } from "effect"
import { collecting, deliver, numbers, setup } from "./setup.ts"

const single = { mode: "single", concurrency: 1, maxConsecutiveFailures: 5 }
const withLetters = (options) => ({ deadLetters: collecting().deadLetters, ...options })

it.scoped("there is no limit unless it is set", () =>
  Effect.gen(function* () {
    const { report } = yield* deliver(numbers(200), [{ status: 403 }], withLetters({ mode: "single" }))
    expect(report.deadLettered).toBe(200)
  })
)

it.scoped.each([
  [withLetters(single), "deadLettered"],
  [{ ...single, onFailure: "drop" }, "dropped"]
])("an outage fails the run, and the rest is undelivered (%#)", ([options, fate]) =>
  Effect.gen(function* () {
    const { error } = yield* deliver(numbers(20), (request) => ({ status: request.json() < 2 ? 200 : 403 }), options)
    expect(error.report).toMatchObject({ delivered: 2, [fate]: 5, undelivered: 13 })
    expect([error.failed, error.undelivered]).toEqual([[7], numbers(20).slice(7)])
    expect(error.message).toContain("than the 5 that maxConsecutiveFailures allows")
  }).pipe(Effect.provide(Logger.remove(Logger.defaultLogger)))
)

it.scoped("two failed batches are within any limit of two or more, and a third is not", () =>
  Effect.gen(function* () {
    const options = withLetters({ batch: { maxRecords: 10 }, concurrency: 1, maxConsecutiveFailures: 5 })
    expect((yield* deliver(numbers(20), [{ status: 403 }], options)).report.deadLettered).toBe(20)
    expect((yield* deliver(numbers(50), [{ status: 403 }], options)).error.failed).toEqual(numbers(30).slice(20))
  })
)

it.scoped("scattered bad records are no outage, though their failures arrive together", () =>
  Effect.gen(function* () {
    const isBad = (n) => n % 2 === 0
    const retried = yield* deliver(
      numbers(40),
      (request) => ({ status: isBad(request.json()) ? 503 : 200 }),
      withLetters(single)
    )
    const split = yield* deliver(
      numbers(40),
      (request) => ({ status: request.json().some(isBad) ? 400 : 200 }),
      withLetters({ maxConsecutiveFailures: 5 })
    )
    for (const { report } of [retried, split]) expect(report).toMatchObject({ delivered: 20, deadLettered: 20 })
  })
)

it.scoped("nor are records that cannot be sent", () =>
  Effect.gen(function* () {
    const { report } = yield* deliver(numbers(20), [{}], withLetters({ ...single, schema: Schema.String }))
    expect(report.deadLettered).toBe(20)
  })
)

it.scoped("failures are counted over the sink's runs", () =>
  Effect.gen(function* () {
    const { sink } = yield* setup([{ status: 403 }], withLetters(single))
    const run = Stream.run(Stream.make(1, 2, 3), sink)
    expect((yield* run).deadLettered).toBe(3)
    expect((yield* Effect.flip(run)).undelivered).toEqual([3])
  })
)

it.scoped("a wrong limit is refused", () =>
  Effect.gen(function* () {
    expect((yield* Effect.flip(setup([], { maxConsecutiveFailures: 0 }))).option).toBe("maxConsecutiveFailures")
  })
)
