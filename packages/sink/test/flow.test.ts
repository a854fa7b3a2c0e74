import { expect, it } from "@effect/vitest"
import { Effect, Logger } from "effect"
import { RetrySchedule } from "effect-http-connector"
import { collecting, deliver, numbers } from "./setup.ts"

const timeline = (api) => api.requests.map(({ at, body }) => `${at} ${body.replaceAll('"', "")}`)

it.scoped("paces each key by itself, however long one backlog is", () =>
  Effect.gen(function* () {
    const options = { rateLimit: "1/s", rateLimitKey: (record) => record[0], batch: { maxRecords: 2 }, concurrency: 1 }
    const { api } = yield* deliver(["a1", "a2", "a3", "a4", "a5", "a6", "a7", "b1"], [{}], options)
    expect(timeline(api)).toEqual(["0 [a1,a2]", "0 [b1]", "1000 [a3,a4]", "2000 [a5,a6]", "3000 [a7]"])
  })
)

it.scoped("pauses only the origin that sent a 429", () =>
  Effect.gen(function* () {
    const script = [{ status: 429, headers: { "retry-after": "5" } }, {}]
    const options = { url: (record) => `http://${record[0]}.test/`, mode: "single", concurrency: 2, rateLimit: "100/s" }
    expect(timeline((yield* deliver(["a1", "b1", "a2"], script, options)).api)).toEqual([
      "0 a1",
      "10 b1",
      "5000 a2",
      "5010 a1"
    ])
  })
)

it.scoped("holds its stream through an outage without using up retries", () =>
  Effect.gen(function* () {
    const script = (request) => (request.at < 60_000 ? { fail: "Connection" } : {})
    const options = { mode: "single", circuitBreaker: { failures: 2 }, retry: RetrySchedule.fixed({ maxRetries: 1 }) }
    const { report } = yield* Effect.provide(
      deliver(numbers(100), script, options),
      Logger.remove(Logger.defaultLogger)
    )
    expect(report).toMatchObject({ delivered: 100, requests: 100 + 2 + 11 })
  })
)

it.scoped.each([
  ["paused", { status: 429, headers: { "retry-after": "50" } }, {}],
  ["down", { status: 503 }, { circuitBreaker: { failures: 2 } }]
])("delivers to one origin while many records wait for another that is %s", ([, refusal, more]) =>
  Effect.gen(function* () {
    const script = (request) => (request.url.includes("//a.") && request.at < 9000 ? refusal : {})
    const options = { url: (record) => `http://${record[0]}.test/`, mode: "single", concurrency: 2, ...more }
    const { api, report } = yield* deliver([...numbers(9).map((n) => `a${n}`), "b1"], script, options)
    expect([report.delivered, timeline(api).includes("0 b1")]).toEqual([10, true])
  }).pipe(Effect.provide(Logger.remove(Logger.defaultLogger)))
)

it.scoped.each([
  ["hold", [0, -1, -2, 1, -3, 2, -4, 3, -5, -6]],
  ["fail", [0, -1, -2, 1, -3, 2, -4, 3, -5, -6]],
  ["fail", [-1, -1, -1, -1, -1, -1, 0]],
  ["hold", [-1, -2]]
])("lets records that always fail use up their retries, with whenOpen %s: %j", ([whenOpen, records]) =>
  Effect.gen(function* () {
    const { letters, deadLetters } = collecting()
    const script = (request) => (request.json() < 0 ? { status: 500 } : {})
    const { api, report } = yield* deliver(records, script, {
      mode: "single",
      deadLetters,
      circuitBreaker: { whenOpen }
    })
    const bad = records.filter((record) => record < 0)
    expect(letters.map(({ record }) => record).sort()).toEqual(bad.sort())
    expect(report.requests).toBe(records.length + 3 * bad.length)
    expect(api.requests.at(-1).at).toBeLessThanOrEqual(7000)
  }).pipe(Effect.provide(Logger.remove(Logger.defaultLogger)))
)

it.scoped("probes with another record when the first it holds always fails", () =>
  Effect.gen(function* () {
    const script = (request) => (request.at < 8000 || request.json() === 0 ? { status: 503 } : {})
    const options = { mode: "single", onFailure: "drop", concurrency: 5, circuitBreaker: {} }
    const { api, report } = yield* deliver(numbers(5), script, options)
    expect(report).toMatchObject({ delivered: 4, dropped: 1 })
    expect(api.requests.at(-1).at).toBeLessThan(30_000)
  }).pipe(Effect.provide(Logger.remove(Logger.defaultLogger)))
)
