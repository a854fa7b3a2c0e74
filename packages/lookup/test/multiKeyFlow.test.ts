import { describe, expect, it } from "@effect/vitest"
import { Effect, FastCheck, Fiber, Schedule, Stream, TestClock } from "effect"
import { AuthLayer, CacheLayer, HttpLookup, Pagination } from "effect-http-connector"
import { after, byId, collect, setup } from "./setup.ts"

const idsOf = (request) => request.query.getAll("id")
const echoAll = (request) => ({ json: idsOf(request).map(byId) })
const slowly = (request) => ({ ...echoAll(request), delay: 1000 })
const asked = (api) => api.requests.map((request) => idsOf(request).join(""))
const batch = { maxKeys: 4 }

/** Asks for one key every 100 ms, each well after the last one's `maxWait`. */
const trickle = (lookup, ids) =>
  after(
    "1 minute",
    Effect.forEach(ids, (id, index) => Effect.delay(lookup.get({ id }), index * 100), { concurrency: "unbounded" })
  )

const tags = (lookup, ids) =>
  Effect.map(after("1 minute", collect(HttpLookup.joinOutcome(Stream.fromIterable(ids), lookup, byId))), (pairs) =>
    pairs.map(([, { _tag }]) => _tag)
  )

describe("a request that waits", () => {
  it.scoped.each([
    ["a slot", { concurrency: 1 }],
    ["the rate limit", { rateLimit: "1/s" }],
    ["a slot, with hedging", { concurrency: 1, hedge: { after: "1 minute" } }]
  ])("for %s takes keys until it is full", ([, options]) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(slowly, { batch, ...options })
      yield* trickle(lookup, "abcdefg")
      expect(asked(api)).toEqual(["a", "bcde", "fg"])
    })
  )

  it.scoped.each([
    ["a pause", { status: 429, headers: { "retry-after": "2" } }, {}],
    ["an open circuit", { status: 503 }, { circuitBreaker: { failures: 1 } }]
  ])("for %s takes keys, and a retry takes none", ([, refusal, options]) =>
    Effect.gen(function* () {
      const script = (request, index) => (index === 0 ? refusal : echoAll(request))
      const { api, lookup } = yield* setup(script, { batch, ...options })
      yield* trickle(lookup, "abcd")
      expect(asked(api).sort()).toEqual(["a", "a", "bcd"])
    })
  )

  it.scoped("takes keys into its first page", () =>
    Effect.gen(function* () {
      const script = (request) => (request.query.get("page") === "1" ? slowly(request) : { json: [] })
      const pagination = Pagination.page()
      const { api, lookup } = yield* setup(script, { batch, concurrency: 1, pagination })
      yield* trickle(lookup, "abc")
      expect(api.requests.map(({ path }) => path).sort()).toEqual([
        "/items?id=a&page=1",
        "/items?id=a&page=2",
        "/items?id=b&id=c&page=1",
        "/items?id=b&id=c&page=2"
      ])
    })
  )

  it.scoped("takes no key once it is being signed", () =>
    Effect.gen(function* () {
      const signing = AuthLayer.custom({ headers: ({ path }) => Effect.delay(Effect.succeed({ signed: path }), 500) })
      const { api, lookup } = yield* setup(echoAll, { batch, concurrency: 1 }, signing)
      yield* trickle(lookup, "abc")
      expect(asked(api)).toEqual(["a", "bc"])
      for (const { path, headers } of api.requests) expect(headers.signed).toBe(path)
    })
  )

  it.scoped("loses the keys that leave, and a later key starts anew when all have left", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(slowly, { batch, concurrency: 1 })
      const ask = (id) => Effect.zipLeft(Effect.fork(lookup.get({ id })), TestClock.adjust(100))
      yield* ask("a")
      yield* Fiber.interrupt(yield* ask("b"))
      const [leaving, staying] = [yield* ask("c"), yield* ask("d")]
      yield* Fiber.interrupt(leaving)
      yield* after("1 minute", Fiber.join(staying))
      expect(asked(api)).toEqual(["a", "d"])
    })
  )
})

describe("a refused request", () => {
  const refusing = (status) => (request) => (idsOf(request).includes("x") ? { status } : echoAll(request))

  it.scoped.each([
    [400, {}, "Failed"],
    [414, {}, "Failed"],
    [422, {}, "Failed"],
    [413, { batch: { ...batch, splitOn: [] } }, "Failed"],
    [500, { batch: { ...batch, splitOn: "500" }, retry: Schedule.stop }, "Failed"],
    [400, { status: { ignored: "4XX" } }, "Ignored"],
    [200, { classify: (response) => (response.text() === "" ? "fatal" : undefined) }, "Failed"],
    [200, { classify: (response) => (response.text() === "" ? "ignored" : undefined) }, "Ignored"]
  ])("is halved after %s until the bad key stands alone (%#)", ([status, options, tag]) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(refusing(status), { batch, ...options })
      expect(yield* tags(lookup, "axbxc")).toEqual(["Found", tag, "Found", tag, "Found"])
      expect(asked(api)).toEqual(["axbc", "ax", "bc", "a", "x"])
    })
  )

  it.scoped.each([
    [403, "4XX"],
    [404, "4XX"],
    [400, ""],
    [409, undefined]
  ])("stays whole after %s (%#)", ([status, splitOn]) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(refusing(status), { batch: { ...batch, splitOn } })
      expect(yield* tags(lookup, "ax")).toEqual(["Failed", "Failed"])
      expect(asked(api)).toEqual(["ax"])
    })
  )

  it.scoped("costs two more requests for each halving", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(refusing(400), { batch: { maxKeys: 64 } })
      yield* tags(lookup, ["x", ...Array.from({ length: 63 }, (_, index) => `${index}`)])
      expect(api.requests).toHaveLength(13)
    })
  )

  it.effect("fails the bad keys alone, whatever the limits", () =>
    Effect.gen(function* () {
      const cases = FastCheck.record({
        ids: FastCheck.array(FastCheck.constantFrom(..."abcdefgxy"), { maxLength: 30 }),
        maxKeys: FastCheck.integer({ min: 1, max: 8 }),
        concurrency: FastCheck.integer({ min: 1, max: 3 }),
        readAhead: FastCheck.integer({ min: 1, max: 20 }),
        rateLimit: FastCheck.constantFrom(undefined, "20/s"),
        isCached: FastCheck.boolean()
      })
      const isBad = (id) => id >= "x"
      const script = (request) => ({ ...(idsOf(request).some(isBad) ? { status: 400 } : echoAll(request)), delay: 30 })
      for (const { ids, maxKeys, isCached, ...options } of FastCheck.sample(cases, { seed: 10, numRuns: 25 })) {
        const layer = isCached ? CacheLayer.memory({ maxRows: 100 }) : undefined
        const run = Effect.flatMap(setup(script, { batch: { maxKeys }, ...options }, layer), ({ lookup }) =>
          tags(lookup, ids)
        )
        expect(yield* Effect.scoped(run)).toEqual(ids.map((id) => (isBad(id) ? "Failed" : "Found")))
      }
    })
  )
})
