import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { count, explainLookup, explainSink, ids, L, lookup, S, sink, table } from "./setup.ts"

const times = ({ requests }) => requests.map(({ at }) => at - requests[0].at)
const single = { [`${S}writer.request.mode`]: "single" }

describe("flow options", () => {
  it.effect("paces lookups and sinks", () =>
    Effect.gen(function* () {
      expect(times(yield* lookup({ [`${L}rate-limit`]: "100/s" }, { rows: ids("a", "b", "c") }))).toEqual([0, 10, 20])
      expect(
        times(yield* sink({ ...single, [`${S}rate-limit`]: "1/s", [`${S}rate-limit.burst`]: 2 }, { rows: count(3) }))
      ).toEqual([0, 0, 1000])
    })
  )

  it.effect("paces by a column", () =>
    Effect.gen(function* () {
      const options = { asyncPolling: true, [`${L}rate-limit`]: "1/s", [`${L}rate-limit.key`]: "id" }
      expect(times(yield* lookup(options, { rows: ids("a", "a", "b") }))).toEqual([0, 0, 1000])
      expect(
        times(
          yield* sink({ ...single, [`${S}rate-limit`]: "1/s", [`${S}rate-limit.key`]: "id" }, { rows: ids(1, 1, 2) })
        )
      ).toEqual([0, 0, 1000])
    })
  )

  it.effect("shares a limit within a group", () =>
    Effect.gen(function* () {
      const limit = { [`${L}rate-limit`]: "1/s", [`${L}rate-limit.group`]: "crm" }
      const other = (options) =>
        table("U", "id STRING", { connector: "rest-lookup", url: "http://api.test/u", ...options })
      const on = "i.id = t.id JOIN U FOR SYSTEM_TIME AS OF i.pt ON i.id = U.id"
      expect(times(yield* lookup(limit, { before: other(limit), on }))).toEqual([0, 1000])
      const differing = yield* explainLookup(limit, { before: other({ ...limit, [`${L}rate-limit`]: "2/s" }) })
      expect(differing.error.problem).toContain("another table of the group 'crm' has 2/s")
    })
  )

  it.effect("holds through an outage, or fails fast", () =>
    Effect.gen(function* () {
      const breaker = (prefix, mode) => ({
        [`${prefix}circuit-breaker`]: mode,
        [`${prefix}circuit-breaker.failures`]: 1,
        [`${prefix}circuit-breaker.probe-interval`]: "1 min"
      })
      const replies = [...Array(5).fill({ status: 503 }), { json: { name: "n" } }]
      const held = yield* lookup(breaker(L, "hold"), { replies })
      expect([held.value, held.gaps]).toEqual([[{ name: "n" }], Array(5).fill(60_000)])
      expect((yield* sink(breaker(S, "fail"), { replies })).error.message).toContain("the circuit is open")
      expect(
        (yield* sink({ ...breaker(S, "hold"), [`${S}circuit-breaker.max-hold`]: "2 min" }, { replies })).requests.length
      ).toBe(3)
    })
  )

  it.effect.each(["hold", "fail"])("keeps the circuit closed for two keys that always fail, under %s", (mode) =>
    Effect.gen(function* () {
      const replies = ({ query }) => (query.get("id") < "c" ? { status: 500 } : { json: { name: query.get("id") } })
      const options = { [`${L}circuit-breaker`]: mode, [`${L}continue-on-error`]: true }
      const { value, requests, logs } = yield* lookup(options, { replies, rows: ids("a", "b", "c", "d") })
      expect([value, requests.length]).toEqual([[{ name: "c" }, { name: "d" }], 2 * 4 + 2])
      expect(logs).not.toContain("circuit")
    })
  )

  it.effect("hedges", () =>
    Effect.gen(function* () {
      const options = { asyncPolling: true, [`${L}hedge`]: true, [`${L}hedge.after`]: "50ms", [`${L}hedge.budget`]: 1 }
      const { value, gaps } = yield* lookup(options, { replies: [{ delay: 1000 }, { json: { name: "hedge" } }] })
      expect([value, gaps]).toEqual([[{ name: "hedge" }], [50]])
    })
  )

  it.effect.each([
    [explainLookup({ [`${L}rate-limit`]: "100" }), 'expected a rate such as "100/s"'],
    [
      explainLookup({ [`${L}rate-limit`]: "1/s", [`${L}rate-limit.key`]: "name" }),
      "name is not among this join's keys, id"
    ],
    [explainLookup({ [`${L}hedge`]: true, [`${L}hedge.budget`]: 5 }), "expected a share"],
    [explainSink({ [`${S}rate-limit.burst`]: 5 }), "it needs 'rate-limit'"],
    [explainSink({ [`${S}circuit-breaker.failures`]: 5 }), "it needs 'circuit-breaker'"]
  ])("refuses wrong values (%#)", ([explained, message]) =>
    Effect.map(explained, ({ error }) => expect(error.problem).toContain(message))
  )
})
