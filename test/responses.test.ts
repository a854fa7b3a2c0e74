// What connectors make of responses that are odd on the wire.
import { gzipSync } from "node:zlib"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema, Stream } from "effect"
import { ElasticsearchBulk, HttpLookup, HttpSink, Pagination, RetrySchedule } from "effect-http-connector"
import { serve, withNode } from "../packages/core/test/client/wire.ts"

const test = (name, body) => it.scopedLive(name, () => Effect.gen(body).pipe(withNode()))
const common = { retry: RetrySchedule.fixed({ delay: "1 millis" }), maxResponseBytes: 200 }
const shape = { key: Schema.Struct({ id: Schema.Number }), response: Schema.Struct({ v: Schema.String }) }

const lookUp = (url, options = {}) =>
  Effect.flatMap(HttpLookup.make({ url, ...shape, ...common, ...options }), (lookup) => lookup.getAll({ id: 1 }))
const deliver = (url, options = {}) =>
  Effect.flatMap(HttpSink.make({ url, ...common, ...options }), (sink) => Stream.run(Stream.make({ id: 1 }), sink))

/** Gives each reply once, and the last from then on. */
const replying = (...replies) =>
  serve((_, response) => {
    const { status = 200, headers, body } = replies.length > 1 ? replies.shift() : replies[0]
    response.writeHead(status, headers).end(body)
  })
const found = { body: '{"v":"x"}' }
const cutGzip = { headers: { "content-encoding": "gzip" }, body: gzipSync('{"v":"cut"}').subarray(0, -8) }

describe.each([
  ["is not the gzip it claims to be", { headers: { "content-encoding": "gzip" }, body: "plain" }, "InvalidResponse"],
  ["has an unknown encoding", { headers: { "content-encoding": "UTF-8" }, body: "{}" }, "InvalidResponse"],
  ["is too large", { body: "x".repeat(100_000) }, "ResponseTooLarge"],
  ["is too large once decompressed", { ...cutGzip, body: gzipSync("x".repeat(100_000)) }, "ResponseTooLarge"],
  ["is gzip that stops short", cutGzip, "Connection"]
])("a body that %s", (_, reply, reason) => {
  test("does not keep a 503 from being retried", function* () {
    expect(yield* lookUp((yield* replying({ ...reply, status: 503 }, found)).origin)).toEqual([{ v: "x" }])
    const report = yield* deliver((yield* replying({ ...reply, status: 503 }, found)).origin)
    expect(report).toMatchObject({ delivered: 1, retries: 1 })
  })

  test("leaves a 404 ignored or fatal, as listed", function* () {
    const { origin } = yield* replying({ ...reply, status: 404 })
    expect((yield* Effect.flip(lookUp(origin, { status: { ignored: "404" } })))._tag).toBe("IgnoredError")
    expect(yield* Effect.flip(lookUp(origin))).toMatchObject({ reason: "Status", status: 404, attempts: 1 })
  })

  test("does not undo a sink's 200", function* () {
    expect(yield* deliver((yield* replying(reply)).origin)).toMatchObject({ delivered: 1, requests: 1 })
  })

  test("is never a success by classify", function* () {
    const classify = () => "success"
    for (const status of [200, 409]) {
      const { origin } = yield* replying({ ...reply, status })
      expect((yield* Effect.flip(lookUp(origin, { classify }))).reason).toBe(reason)
      expect((yield* Effect.flip(deliver(origin, { classify }))).cause.reason).toBe(reason)
    }
  })

  test("fails a 200 whose body is needed", function* () {
    const { origin } = yield* replying(reply)
    expect((yield* Effect.flip(lookUp(origin))).reason).toBe(reason)
    expect((yield* Effect.flip(deliver(origin, { itemFailures: () => [] }))).cause.reason).toBe(reason)
  })
})

test("a body that is no text in its charset leaves a 503 and a sink's 200 as they are", function* () {
  const reply = { headers: { "content-type": "application/json; charset=unheard-of" }, body: Buffer.of(0x7b, 0xff) }
  expect(yield* lookUp((yield* replying({ ...reply, status: 503 }, found)).origin)).toEqual([{ v: "x" }])
  expect(yield* deliver((yield* replying(reply)).origin)).toMatchObject({ delivered: 1, requests: 1 })
})

test("a lookup whose gzip stops short is tried again", function* () {
  expect(yield* lookUp((yield* replying(cutGzip, found)).origin)).toEqual([{ v: "x" }])
})

describe("a next link after a redirect", () => {
  const pages = (link) => (request, response) =>
    request.url.includes("page=2")
      ? response.end('[{"v":"b"}]')
      : response.writeHead(200, { link: `<${link}>; rel="next"` }).end(JSON.stringify([{ v: "a", next: link }]))
  const linkHeader = { pagination: Pagination.linkHeader(), headers: { "x-key": "s3cret" } }
  const both = [{ v: "a" }, { v: "b" }]

  for (const [way, pagination] of [
    ["a header", Pagination.linkHeader()],
    ["the body", Pagination.nextUrl({ path: "$[0].next" })],
    ["a function", ({ number }) => (number === 1 ? { url: "items?page=2" } : undefined)]
  ]) {
    test(`is relative to the URL that answered, when it comes from ${way}`, function* () {
      const server = yield* serve((request, response) =>
        request.url.startsWith("/v2/")
          ? pages("items?page=2")(request, response)
          : response.writeHead(302, { location: "/v2/items" }).end()
      )
      expect(yield* lookUp(`${server.origin}/latest`, { pagination })).toEqual(both)
      expect(server.requests.map(({ url }) => url)).toEqual(["/latest?id=1", "/v2/items", "/v2/items?page=2"])
    })
  }

  const movedTo = (other, prefix) =>
    serve(({ url }, response) => response.writeHead(307, { location: other.origin + prefix + url }).end())

  for (const [prefix, link] of [
    ["", "/more?page=2"],
    ["/mirror", "?page=2"]
  ]) {
    test(`reaches another origin by that redirect again, without credentials: ${link}`, function* () {
      const other = yield* serve(pages(link))
      expect(yield* lookUp(`${(yield* movedTo(other, prefix)).origin}/items`, linkHeader)).toEqual(both)
      expect(other.requests.map(({ headers }) => headers["x-key"])).toEqual([undefined, undefined])
    })
  }

  test("fails when only a request straight to the other origin could follow it", function* () {
    const other = yield* serve(pages("more?page=2"))
    const error = yield* Effect.flip(lookUp(`${(yield* movedTo(other, "/mirror")).origin}/items`, linkHeader))
    expect([error.reason, other.requests.length]).toEqual(["Pagination", 1])
  })
})

describe("Elasticsearch's version conflict", () => {
  const item = (status, action = "create") => ({
    body: JSON.stringify({ errors: true, items: [{ [action]: { status, error: { type: "some_exception" } } }] })
  })
  const bulk = {
    format: ElasticsearchBulk.format({ action: "create", id: () => "1" }),
    itemFailures: ElasticsearchBulk.failures
  }

  for (const [when, replies, outcome] of [
    ["after a 504", [{ status: 504 }, item(409)], "Right"],
    ["after a 504 and an item's 429", [{ status: 504 }, item(429), item(409)], "Right"],
    ["after an item's 503", [item(503), item(409)], "Right"],
    ["at the first attempt", [item(409)], "Left"],
    ["after refusals that stored nothing", [{ status: 429 }, item(429), item(409)], "Left"],
    ["of another action", [{ status: 504 }, item(409, "index")], "Left"]
  ]) {
    test(`${when} is ${outcome === "Right" ? "a delivery" : "a failure"}`, function* () {
      const server = yield* replying(...replies)
      const result = yield* Effect.either(deliver(server.origin, bulk))
      expect([result._tag, server.requests.length]).toEqual([outcome, replies.length])
    })
  }

  test("after the client's own resend on a new connection is a delivery", function* () {
    const server = yield* serve(({ socket }, response) => {
      const { length } = server.requests
      return length === 2 ? socket.destroy() : response.end(length === 1 ? '{"errors":false}' : item(409).body)
    })
    yield* deliver(server.origin, bulk)
    expect(yield* deliver(server.origin, bulk)).toMatchObject({ delivered: 1, retries: 0 })
    expect(server.requests).toHaveLength(3)
  })
})
