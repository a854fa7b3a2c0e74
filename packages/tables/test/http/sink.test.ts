import { gunzipSync } from "node:zlib"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { count, S, sink } from "./setup.ts"

const single = { [`${S}writer.request.mode`]: "SINGLE" }

describe("bodies", () => {
  it.effect.each([
    [{}, ['[{"id":0},{"id":1},{"id":2}]']],
    [{ connector: "http-async-sink", ...single }, ['{"id":0}', '{"id":1}', '{"id":2}']],
    [{ "sink.batch.max-size": 2 }, ['[{"id":0},{"id":1}]', '[{"id":2}]']],
    [{ "gid.connector.http.sink.request.batch.size": 2 }, ['[{"id":0},{"id":1}]', '[{"id":2}]']],
    [{ "sink.batch.max-size": 2, [`${S}request.batch.size`]: 9 }, ['[{"id":0},{"id":1}]', '[{"id":2}]']],
    [{ "sink.flush-buffer.size": 20 }, ['[{"id":0},{"id":1}]', '[{"id":2}]']],
    [{ format: "csv" }, ["0\n1\n2\n"]],
    [{ format: "csv", "csv.header": "true" }, ["id\n0\n1\n2\n"]]
  ])("%j", ([options, expected]) =>
    Effect.gen(function* () {
      const { bodies, value } = yield* sink(options, { rows: count(3) })
      expect(bodies).toEqual(expected)
      expect(value).toMatchObject({ rowsWritten: 3, requests: expected.length })
    })
  )

  it.effect("sends a batch when its time is up", () =>
    Effect.gen(function* () {
      const rows = Stream.concat(Stream.make({ id: 1 }), Stream.execute(Effect.sleep("1 minute")))
      expect((yield* sink({ "sink.flush-buffer.timeout": 300 }, { rows })).requests).toMatchObject([{ at: 300 }])
    })
  )

  it.effect("sets method, headers and compression", () =>
    Effect.gen(function* () {
      const options = {
        "insert-method": "PUT",
        [`${S}header.Authorization`]: "ann:pw",
        [`${S}request.compression`]: "gzip"
      }
      const [request] = (yield* sink(options)).requests
      expect(request).toMatchObject({
        method: "PUT",
        headers: { authorization: "Basic YW5uOnB3", "content-type": "application/json", "content-encoding": "gzip" }
      })
      expect(gunzipSync(request.bytes).toString()).toBe('[{"id":0}]')
    })
  )

  it.effect("fails on a row past the limit", () =>
    Effect.gen(function* () {
      const { error } = yield* sink({ [`${S}record.max-size`]: 5 })
      expect(error.cause).toMatchObject({ _tag: "DeliveryError", cause: { reason: "RecordTooLarge" } })
      expect(error.message).toMatch(/^Table T: 1 record undelivered/)
    })
  )

  it.effect.each([{ "sink.requests.max-buffered": 3 }, { [`${S}buffer.max-size`]: 24 }])(
    "stops reading at %j",
    (limit) =>
      Effect.gen(function* () {
        let read = 0
        const rows = Stream.tap(Stream.rechunk(Stream.fromIterable(count(10)), 1), () => Effect.sync(() => read++))
        const replies = [{ status: 400, delay: "1 second" }]
        expect((yield* sink({ ...limit, "sink.batch.max-size": 1 }, { rows, replies })).error._tag).toBe("JobError")
        expect(read).toBeLessThan(7)
      })
  )
})

describe("placeholders", () => {
  const columns = "region STRING, price DECIMAL(4, 2)"
  const rows = ["a/b", "c", "a/b"].map((region) => ({ region, price: "1.5" }))

  it.effect("fill the URL and headers, and rows with the same share a batch", () =>
    Effect.gen(function* () {
      const options = { url: "http://api.test/{region}", [`${S}header.X-Price`]: 'is {{price}} {"a":1} {other}' }
      const { requests, logs } = yield* sink(options, { columns, rows })
      expect(requests.map((request) => [request.path, request.headers["x-price"], request.json().length])).toEqual([
        ["/a%2Fb", 'is 1.50 {"a":1} {other}', 2],
        ["/c", 'is 1.50 {"a":1} {other}', 1]
      ])
      expect(logs).toContain("braces that name no column")
    })
  )

  it.effect("let a GET carry a row", () =>
    Effect.gen(function* () {
      const { requests } = yield* sink({ url: "http://api.test/?id={id}", "insert-method": "GET" })
      expect(requests).toMatchObject([{ method: "GET", path: "/?id=0", body: "" }])
    })
  )

  it.effect.each([null, "x\r\nX-Admin: 1"])("refuse %j in a header", (region) =>
    Effect.gen(function* () {
      const { error, requests } = yield* sink({ [`${S}header.X-Region`]: "{region}" }, { columns, rows: [{ region }] })
      expect([error.cause.cause.reason, requests]).toEqual(["InvalidRequest", []])
    })
  )
})

describe("statuses", () => {
  it.effect.each([
    [{}, 400, "fails"],
    [{}, 304, "fails"],
    [{}, 503, "retried"],
    [{ [`${S}error.code`]: "5xx, 404" }, 400, "delivered"],
    [{ [`${S}error.code`]: "5xx, 404" }, 404, "fails"],
    [{ [`${S}error.code`]: "404" }, 503, "delivered"],
    [{ [`${S}error.code`]: " " }, 400, "fails"],
    [{ [`${S}error.code`]: "4XX", [`${S}error.code.exclude`]: "409" }, 409, "delivered"],
    [{ [`${S}error.code.exclude`]: "409, 503" }, 503, "delivered"],
    [{ [`${S}error.code.exclude`]: "409" }, 400, "fails"],
    [{ [`${S}success-codes`]: "201" }, 200, "fails"],
    [{ [`${S}retry-codes`]: "409" }, 409, "retried"],
    [{ [`${S}non-retryable-codes`]: "503" }, 503, "fails"]
  ])("%j", ([options, status, expected]) =>
    Effect.gen(function* () {
      const { value } = yield* sink(options, { replies: [{ status }, {}] })
      expect(value === undefined ? "fails" : value.retries === 1 ? "retried" : "delivered").toBe(expected)
    })
  )
})

describe("waits", () => {
  const R = `${S}retry-strategy.`
  const replies = [{ status: 503 }]
  it.effect.each([
    [{ [`${R}exponential-delay.jitter`]: false, [`${S}max-retries`]: 5 }, [1000, 2000, 4000, 8000, 10_000]],
    [{ [`${R}type`]: "fixed-delay" }, [1000, 1000, 1000]],
    [{ [`${R}fixed-delay.delay`]: "20ms", [`${S}max-retries`]: 1 }, [20]],
    [{ [`${S}max-retries`]: 0 }, []]
  ])("%j", ([options, gaps]) =>
    Effect.gen(function* () {
      expect((yield* sink(options, { replies })).gaps).toEqual(gaps)
    })
  )

  it.effect("has jitter by default", () =>
    Effect.gen(function* () {
      const total = (yield* sink({}, { replies })).gaps.reduce((sum, gap) => sum + gap)
      expect(total).toBeGreaterThanOrEqual(3500)
      expect(total).toBeLessThan(7000)
    })
  )

  it.effect("times an attempt out", () =>
    Effect.gen(function* () {
      const { error } = yield* sink({ [`${S}request.timeout`]: 1 }, { replies: [{ delay: "2 seconds" }] })
      expect(error.cause.cause.reason).toBe("Timeout")
    })
  )
})

describe("requests in flight", () => {
  const C = `${S}concurrency`
  const rounds = (options, first = {}) =>
    Effect.map(
      sink(
        { ...single, ...options },
        { rows: count(40), replies: [{ delay: "1 second", ...first }, { delay: "1 second" }] }
      ),
      ({ requests }) =>
        [0, 1000, 2000].map((after) => requests.filter(({ at }) => at === requests[0].at + after).length)
    )

  it.effect.each([
    [{}, [1, 2, 4]],
    [{ "sink.requests.max-inflight": 3 }, [1, 2, 3]],
    [{ [C]: 5 }, [5, 5, 5]],
    [{ [`${C}.initial`]: 4, [`${C}.max`]: 6 }, [4, 6, 6]],
    [{ [`${C}.increase`]: 2 }, [1, 3, 9]],
    [{ [`${C}.threshold`]: 2 }, [1, 2, 2]]
  ])("%j", ([options, expected]) =>
    Effect.gen(function* () {
      expect(yield* rounds(options)).toEqual(expected)
    })
  )

  it.effect("falls by the given factor", () =>
    Effect.gen(function* () {
      const secondRound = (decrease) =>
        Effect.map(
          rounds({ [`${C}.initial`]: 10, [`${C}.decrease`]: decrease }, { status: 503, delay: 1 }),
          ([, second]) => second
        )
      expect(yield* secondRound(0.2)).toBeLessThan(yield* secondRound(0.9))
    })
  )
})
