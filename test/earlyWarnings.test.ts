import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Schema, Sink, Stream } from "effect"
import {
  AuthLayer,
  CacheLayer,
  Checkpoint,
  FileSource,
  Format,
  HttpClientLayer,
  HttpLookup,
  Pagination,
  RateLimit,
  RetrySchedule
} from "effect-http-connector"
import { FlinkOptions } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"
import { byId, collect, echo, Item, setup } from "../packages/lookup/test/setup.ts"
import { setup as setupSink } from "../packages/sink/test/setup.ts"
import { warningsOf } from "./support/warnings.ts"

const url = "http://api.test/items"
const lookup = (options) => setup(echo, options)
const sink = (options) => setupSink(() => ({}), options)
const scan = (options) =>
  Effect.flatMap(
    ScriptedTransport.make(() => ({ json: [] })),
    ({ layer }) => Effect.provide(collect(HttpLookup.scan({ url, response: Item, ...options })), layer)
  )
const join = (options) =>
  Effect.flatMap(lookup({}), (made) => collect(HttpLookup.join(Stream.make("1"), made.lookup, byId, options)))

describe("a misspelt option", () => {
  const cases = [
    ["HttpLookup.make", "timout", "timeout", lookup({ timout: 1 })],
    ["HttpLookup.make", "respones", "response", lookup({ response: undefined, respones: Item })],
    ["HttpLookup.make", "status.ignore", "status.ignored", lookup({ status: { ignore: "404" } })],
    ["HttpLookup.make", "batch.maxwait", "batch.maxWait", lookup({ batch: { maxKeys: 2, maxwait: 1 } })],
    ["HttpLookup.make", "hedge.afer", "hedge.after", lookup({ hedge: { afer: 1 } })],
    ["HttpLookup.scan", "paginaton", "pagination", scan({ paginaton: Pagination.page() })],
    ["A join", "deadletters", "deadLetters", join({ deadletters: {} })],
    ["HttpSink.make", "shema", "schema", sink({ shema: Item })],
    ["HttpSink.make", "batch.maxRecord", "batch.maxRecords", sink({ batch: { maxRecord: 1 } })],
    ["HttpSink.make", "concurrency.maxx", "concurrency.max", sink({ concurrency: { maxx: 1 } })],
    ["HttpSink.make", "circuitBreaker.failure", "circuitBreaker.failures", sink({ circuitBreaker: { failure: 1 } })],
    ["RetrySchedule.fixed", "maxRetrys", "maxRetries", sink({ retry: RetrySchedule.fixed({ maxRetrys: 1 }) })],
    ["RetrySchedule.exponential", "jiter", "jitter", lookup({ retry: RetrySchedule.exponential({ jiter: true }) })],
    ["Pagination.offset", "sise", "size", scan({ pagination: Pagination.offset({ sise: 1 }) })],
    ["Format.csv", "headers", "header", lookup({ format: Format.csv({ headers: true }) })],
    ["RateLimit.shared", "brust", "burst", RateLimit.shared({ rate: "1/s", brust: 1 })],
    ["CacheLayer.memory", "maxrows", "maxRows", Layer.build(CacheLayer.memory({ maxrows: 1 }))],
    [
      "HttpClientLayer.node",
      "tls.passphrse",
      "tls.passphrase",
      Layer.build(HttpClientLayer.node({ tls: { passphrse: "secret" } }))
    ],
    ["AuthLayer.bearer", "origin", "origins", Layer.build(AuthLayer.bearer({ token: "t", origin: [url] }))],
    ["AuthLayer.oidc", "clientID", "clientId", Layer.build(AuthLayer.oidc({ tokenEndpoint: url, clientID: "a" }))],
    [
      "AuthLayer.custom",
      "timeOut",
      "timeout",
      Layer.build(AuthLayer.custom({ headers: () => Effect.succeed({}), timeOut: 1 }))
    ],
    [
      "Checkpoint.run",
      "intervall",
      "interval",
      Checkpoint.run(FileSource.json("absent.json", Item), { sink: Sink.drain, intervall: 1 })
    ]
  ]
  for (const [owner, wrong, right, effect] of cases) {
    it.scopedLive(`${wrong} is warned of by ${owner}`, () =>
      Effect.gen(function* () {
        expect(yield* warningsOf(effect)).toEqual([
          `${owner} has no option ${wrong}, so it is ignored. Did you mean ${right}?`
        ])
      })
    )
  }

  it.scoped("gets no guess when no name is near", () =>
    Effect.gen(function* () {
      expect(yield* warningsOf(sink({ constructor: 1 }))).toEqual([
        "HttpSink.make has no option constructor, so it is ignored"
      ])
    })
  )

  it.scoped("is not seen in the user's own names, in what is undefined or in a shared limit", () =>
    Effect.gen(function* () {
      const rateLimit = yield* RateLimit.shared("1/s")
      const options = { headers: { a: "b" }, fields: { id: "$.a" }, other: undefined, rateLimit, concurrency: 2 }
      expect(yield* warningsOf(Effect.orDie(lookup(options)))).toEqual([])
    })
  )

  it.scoped("is not seen in what FlinkOptions gives", () =>
    Effect.gen(function* () {
      const reading = yield* FlinkOptions.lookup({
        url,
        format: "json",
        "lookup.cache": "PARTIAL",
        "lookup.partial-cache.max-rows": "9"
      })
      const writing = yield* FlinkOptions.sink({ url, format: "json" })
      const uses = [
        lookup(reading.options),
        scan({ ...reading.options, result: "array" }),
        sink(writing.options),
        Layer.build(reading.layer)
      ]
      expect(yield* warningsOf(Effect.orDie(Effect.all(uses)))).toEqual([])
    })
  )
})

describe("a sink's placeholder", () => {
  const fields = { id: Schema.Number, region: Schema.propertySignature(Schema.String).pipe(Schema.fromKey("area")) }
  const Order = Schema.Struct(fields)
  class OrderClass extends Schema.Class("Order")(fields) {}
  const warn = (name, options) => warningsOf(Effect.orDie(sink({ url: `http://api.test/{${name}}`, ...options })))

  it.scoped("that the schema lacks is warned of, with the nearest field of the record", () =>
    Effect.gen(function* () {
      const filtered = Order.pipe(Schema.filter(() => true))
      for (const schema of [Order, OrderClass, filtered, Schema.Union(Item, OrderClass)]) {
        expect(yield* warn("region", { schema })).toEqual([])
        expect(yield* warn("regoin", { schema })).toEqual([
          "The sink's URL has {regoin}, which is no field of its schema. A record without it cannot be delivered. Did you mean {region}?"
        ])
      }
    })
  )

  it.scoped("is not warned of where the schema does not list the record's fields", () =>
    Effect.gen(function* () {
      const open = Schema.Record({ key: Schema.String, value: Schema.String })
      for (const options of [
        {},
        { schema: Schema.Unknown },
        { schema: open },
        { schema: Order, body: (record) => record.order }
      ]) {
        expect(yield* warn("tenant", options)).toEqual([])
      }
    })
  )

  it.scoped("still routes by a field that is left out of the schema", () =>
    Effect.gen(function* () {
      const made = yield* sink({ url: "http://api.test/{tenant}", schema: Item })
      yield* Stream.run(Stream.make({ id: "1", tenant: "a" }), made.sink)
      expect(made.api.requests.map(({ path, body }) => [path, body])).toEqual([["/a", '[{"id":"1"}]']])
    })
  )
})
