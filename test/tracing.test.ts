import { inspect } from "node:util"
import * as NodeSdk from "@effect/opentelemetry/NodeSdk"
import { FetchHttpClient } from "@effect/platform"
import { describe, expect, it } from "@effect/vitest"
import { SpanKind, SpanStatusCode } from "@opentelemetry/api"
import { InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base"
import { Effect, Fiber, Layer, Logger, LogLevel, Redacted, Stream, TestClock, Tracer } from "effect"
import {
  AuthLayer,
  CacheLayer,
  HttpClientLayer,
  HttpLookup,
  HttpSink,
  Pagination,
  RetrySchedule
} from "effect-http-connector"
import { ScriptedTransport, StubServer } from "effect-http-connector/testing"
import { after, byId, collect, echo, Item, setup } from "../packages/lookup/test/setup.ts"
import { collecting, setup as setupSink } from "../packages/sink/test/setup.ts"

/** Runs an effect under OpenTelemetry, and gives the spans that ended. */
const spansOf = (effect) => {
  const exporter = new InMemorySpanExporter()
  const sdk = NodeSdk.layer(() => ({
    resource: { serviceName: "test" },
    spanProcessor: new SimpleSpanProcessor(exporter)
  }))
  return effect.pipe(
    Effect.map(() => [...exporter.getFinishedSpans()]),
    Effect.provide(sdk)
  )
}

const clientSpans = (spans) => spans.filter(({ kind }) => kind === SpanKind.CLIENT)

const parentNames = (spans) =>
  clientSpans(spans).map(
    ({ parentSpanContext }) => spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId)?.name
  )

const tracing = true

describe("spans", () => {
  it.scoped("describe each attempt, and are sent as traceparent", () =>
    Effect.gen(function* () {
      const script = [{ status: 503 }, { fail: "Timeout" }, { json: byId("a"), delay: "2 seconds" }]
      const { api, lookup } = yield* setup(script, { tracing, url: "https://api.test/items?v=2" })
      const spans = yield* spansOf(after("1 minute", lookup.get({ id: "a" })))
      const common = {
        "http.request.method": "GET",
        "url.full": "https://api.test/items?v=***&id=a",
        "server.address": "api.test",
        "server.port": 443
      }
      expect(clientSpans(spans).map(({ attributes }) => attributes)).toEqual([
        { ...common, "http.response.status_code": 503, "error.type": "503" },
        { ...common, "http.request.resend_count": 1, "error.type": "Timeout" },
        { ...common, "http.request.resend_count": 2, "http.response.status_code": 200 }
      ])
      expect(spans.map(({ name, status }) => [name, status.code === SpanStatusCode.ERROR])).toEqual([
        ["GET", true],
        ["GET", true],
        ["GET", false]
      ])
      expect(spans[2].duration).toEqual([2, 0])
      expect(api.requests.map(({ headers }) => headers.traceparent)).toEqual(
        spans.map((span) => `00-${span.spanContext().traceId}-${span.spanContext().spanId}-01`)
      )
    })
  )

  it.scoped.each([true, false])("pass on the sampled flag of a trace that began elsewhere: %s", (sampled) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(echo, { tracing })
      const parent = Tracer.externalSpan({ traceId: "a".repeat(32), spanId: "b".repeat(16), sampled })
      const get = lookup.get({ id: "a" }).pipe(Effect.withSpan("between"), Effect.withParentSpan(parent))
      yield* get
      yield* spansOf(get)
      const flags = api.requests.map(({ headers }) => headers.traceparent.slice(-2))
      expect(flags).toEqual(sampled ? ["01", "01"] : ["00", "00"])
    })
  )

  it.scoped("hang under the span of the get, the join or the run, not of the connector's making", () =>
    Effect.gen(function* () {
      const spans = yield* spansOf(
        Effect.gen(function* () {
          const [{ lookup }, { lookup: cached }, { sink }] = yield* Effect.all([
            setup(echo, { tracing }),
            setup(echo, { tracing }, CacheLayer.memory({ maxRows: 10 })),
            setupSink([{}], { tracing })
          ]).pipe(Effect.withSpan("making"))
          yield* Effect.withSpan(lookup.get({ id: "a" }), "get")
          yield* Effect.withSpan(collect(HttpLookup.join(Stream.make("a", "b"), lookup, byId)), "join")
          yield* collect(Stream.withSpan(HttpLookup.join(Stream.make("a", "a"), cached, byId), "cached"))
          for (const run of ["first", "second"]) yield* Effect.withSpan(Stream.run(Stream.make(1), sink), run)
          yield* lookup.get({ id: "a" })
        })
      )
      expect(parentNames(spans)).toEqual(["get", "join", "join", "cached", "first", "second", undefined])
    })
  )

  it.scoped("hang under it for pages and multi-key requests too", () =>
    Effect.gen(function* () {
      const api = yield* ScriptedTransport.make(({ query }) => ({
        json: [byId("a")],
        headers: query.has("page") ? {} : { Link: '</items?page=2>; rel="next"' }
      }))
      const common = { tracing, url: "http://api.test/items", response: Item, result: "array" }
      const pagination = Pagination.linkHeader()
      const program = Effect.gen(function* () {
        const paged = yield* HttpLookup.make({ ...common, key: Item, pagination })
        const batched = yield* HttpLookup.make({ ...common, key: Item, batch: { maxKeys: 2 } })
        yield* Effect.withSpan(paged.get({ id: "a" }), "paged")
        yield* Effect.withSpan(collect(HttpLookup.scan({ ...common, pagination })), "scan")
        yield* Effect.withSpan(collect(HttpLookup.join(Stream.make("a", "b"), batched, byId)), "batched")
      })
      const spans = yield* spansOf(Effect.provide(program, api.layer))
      expect(parentNames(spans)).toEqual(["paged", "paged", "scan", "scan", "batched"])
    })
  )

  it.scoped("end when an attempt is interrupted", () =>
    Effect.gen(function* () {
      const { lookup } = yield* setup([{ delay: "20 seconds" }], { tracing })
      const spans = yield* Effect.fork(lookup.get({ id: "a" })).pipe(
        Effect.zipLeft(TestClock.adjust("1 second")),
        Effect.flatMap(Fiber.interrupt),
        spansOf
      )
      expect(spans.map(({ duration }) => duration)).toEqual([[1, 0]])
    })
  )

  it.scoped("are not made by default, nor where the program has switched its tracer off", () =>
    Effect.gen(function* () {
      const [plain, traced] = [yield* setup(echo), yield* setup(echo, { tracing })]
      const gets = [plain.lookup.get({ id: "a" }), Effect.withTracerEnabled(traced.lookup.get({ id: "a" }), false)]
      expect(yield* spansOf(Effect.all(gets))).toEqual([])
      for (const { api } of [plain, traced]) expect(api.requests[0].headers).not.toHaveProperty("traceparent")
    })
  )
})

it.scopedLive.each([
  ["node", HttpClientLayer.node()],
  ["platform", Layer.provide(HttpClientLayer.platform, FetchHttpClient.layer)]
])("no secret that a server echoes reaches a span, log, error or dead letter: %s transport", ([, transport]) =>
  Effect.gen(function* () {
    const secrets = ["in-a-header", "in-the-query", "from-the-layer", "in-the-user-part", btoa("me:in-the-user-part")]
    const echoes = []
    const server = yield* StubServer.make(({ path, headers }, index) => {
      const user = atob(headers.authorization.replace("Basic ", ""))
      echoes.push(`echo ${path} ${headers["x-tenant"]} ${headers.authorization} ${user}`)
      return { status: index % 2 === 0 ? 503 : 400, body: echoes.at(-1) }
    })
    const options = {
      tracing,
      url: `${server.url.replace("//", "//me:in-the-user-part@")}/items?code=in-the-query`,
      headers: { "X-Tenant": "in-a-header" },
      retry: RetrySchedule.fixed({ delay: "1 millis" })
    }
    const [logs, errors, { letters, deadLetters }] = [[], [], collecting()]
    const send = (more) =>
      Effect.flatMap(HttpSink.make({ ...options, ...more }), (sink) => Stream.run(Stream.make(1), sink))
    const spans = yield* Effect.gen(function* () {
      const lookup = yield* HttpLookup.make({ ...options, key: Item, response: Item })
      errors.push(yield* Effect.flip(lookup.get({ id: "a" })), yield* Effect.flip(send({})))
      yield* send({ deadLetters })
      yield* send({ onFailure: "drop" })
    }).pipe(
      Effect.scoped,
      Effect.provide([
        transport,
        AuthLayer.apiKey({ query: "k", key: Redacted.make("from-the-layer") }),
        Logger.replace(
          Logger.defaultLogger,
          Logger.map(Logger.stringLogger, (line) => logs.push(line))
        )
      ]),
      Logger.withMinimumLogLevel(LogLevel.Debug),
      spansOf
    )

    const told = spans.map(({ name, attributes, status, events }) => ({ name, attributes, status, events }))
    const shown = inspect([told, logs, errors, errors.map(String), letters], { depth: null, maxStringLength: null })
    expect([spans.length, letters.length, logs.filter((line) => line.includes("(attempt ")).length]).toEqual([8, 1, 8])
    expect(shown).toContain("echo /items?code=***")
    for (const secret of secrets) {
      for (const echoed of echoes) expect(echoed).toContain(secret)
      expect(shown).not.toContain(secret)
    }
  })
)
