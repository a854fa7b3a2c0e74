import { gunzipSync } from "node:zlib"
import { describe, expect, it } from "@effect/vitest"
import { Data, Effect, Fiber, Layer, Metric, Option, Stream, TestClock } from "effect"
import {
  AuthLayer,
  HttpClientLayer,
  HttpLookup,
  HttpResponse,
  Pagination,
  RetrySchedule,
  TransportError
} from "effect-http-connector"
import { ScriptedTransport, StubServer } from "effect-http-connector/testing"
import { after, byId, collect, echo, Item, idOf, setup } from "../packages/lookup/test/setup.ts"
import { collecting, deliver } from "../packages/sink/test/setup.ts"

const withHeaders = (request, headers) => ({ ...request, headers: { ...request.headers, ...headers } })
const answer = (options) => Effect.succeed(HttpResponse.make(options))
const get = (lookup, id = "a") => after("2 minutes", lookup.get({ id }))
const failure = (lookup) => after("2 minutes", Effect.flip(lookup.get({ id: "a" })))
const once = { retry: RetrySchedule.none }
const found = (id) => Option.some({ id })

describe("intercept", () => {
  it.scopedLive("changes the request and the response on the Node client", () =>
    Effect.gen(function* () {
      const server = yield* StubServer.make((request) => ({ json: { wrapped: { id: request.headers["x-id"] } } }))
      const lookup = yield* HttpLookup.make({
        url: `${server.url}/items`,
        key: Item,
        response: Item,
        intercept: (request, next) =>
          Effect.map(next({ ...withHeaders(request, { "X-Id": "b" }), path: `/v 2${request.path}` }), (response) =>
            HttpResponse.make({ headers: response.headers(), json: response.json().wrapped })
          )
      })
      expect(yield* lookup.get({ id: "a" })).toEqual(found("b"))
      expect(server.requests.map(({ path }) => path)).toEqual(["/v%202/items?id=a"])
    }).pipe(Effect.provide(HttpClientLayer.node({ proxy: false })))
  )

  it.scoped("answers by itself, and classify, retries, onExchange and metrics follow", () =>
    Effect.gen(function* () {
      const replies = [{ status: 503, headers: { "Retry-After": "20" } }, { json: { busy: true } }, { json: byId("a") }]
      const seen = []
      const { api, lookup } = yield* setup(echo, {
        name: "intercepted",
        intercept: () => answer(replies.shift()),
        classify: (response) => (response.json()?.busy ? "retryable" : undefined),
        onExchange: ({ response }) => Effect.map(TestClock.currentTimeMillis, (at) => seen.push([at, response.status]))
      })
      expect(yield* get(lookup)).toEqual(found("a"))
      expect(seen.flat()).toEqual([0, 503, 20_000, 200, 21_000, 200])
      expect(api.requests).toEqual([])
      const retryable = Metric.unsafeSnapshot().find(
        ({ metricKey }) => metricKey.tags.map(({ value }) => value).join() === "intercepted,retryable"
      )
      expect(retryable.metricState.count).toBe(2)
    })
  )

  it.scoped("opens the circuit by what it returns", () =>
    Effect.gen(function* () {
      const { lookup } = yield* setup(echo, {
        ...once,
        circuitBreaker: { failures: 2, whenOpen: "fail" },
        intercept: (request, next) => Effect.zipRight(next(request), answer({ status: 503 }))
      })
      const reasons = yield* Effect.forEach("abcdef", (id) =>
        Effect.map(Effect.flip(lookup.get({ id })), ({ reason }) => reason)
      )
      expect([reasons[0], reasons[5]]).toEqual(["Status", "CircuitOpen"])
    })
  )

  it.scoped("sees credentials, and has them renewed by returning a 401", () =>
    Effect.gen(function* () {
      let issued = 0
      const script = (request) =>
        request.path === "/token" ? { json: { access_token: `token${++issued}`, expires_in: 3600 } } : echo(request)
      const seen = []
      const intercept = (request, next) =>
        seen.push(request.headers.authorization) === 1 ? answer({ status: 401 }) : next(request)
      const auth = AuthLayer.oidc({ tokenEndpoint: "http://id.test/token", clientId: "me", clientSecret: "secret" })
      const { lookup } = yield* setup(script, { ...once, intercept }, auth)
      expect(yield* get(lookup)).toEqual(found("a"))
      expect(seen).toEqual(["Bearer token1", "Bearer token2"])
    })
  )

  it.scoped("may send again after a timeout of next, within one attempt", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup([{ delay: "1 hour" }, { json: byId("a"), delay: "4 seconds" }], {
        timeout: "5 seconds",
        intercept: (request, next) => Effect.orElse(next(request), () => next(request))
      })
      expect(yield* get(lookup)).toEqual(found("a"))
      expect(api.requests.map(({ at }) => at)).toEqual([0, 5000])
      expect(yield* lookup.stats).toMatchObject({ requests: 1, retries: 0, failures: 0 })
    })
  )

  it.scoped.each([
    ["before", () => Effect.never],
    ["after", (request, next) => Effect.zipRight(next(request), Effect.never)]
  ])("times out when it hangs %s next", ([, intercept]) =>
    Effect.gen(function* () {
      const { lookup } = yield* setup(echo, { intercept, timeout: "5 seconds", concurrency: 1 })
      const error = yield* failure(lookup)
      expect(error).toMatchObject({ _tag: "RetryableError", reason: "Timeout", attempts: 4 })
      expect(error.message).toContain("5000 ms waiting for intercept")
    })
  )

  it.scoped("is interrupted with its request, and frees its slot", () =>
    Effect.gen(function* () {
      let interrupted = 0
      const { api, lookup } = yield* setup([{ delay: "1 hour" }, { json: byId("b") }], {
        concurrency: 1,
        intercept: (request, next) => Effect.onInterrupt(next(request), () => Effect.sync(() => interrupted++))
      })
      const fiber = yield* Effect.fork(lookup.get({ id: "a" }))
      yield* TestClock.adjust("1 second")
      yield* Fiber.interrupt(fiber)
      expect(yield* get(lookup, "b")).toEqual(found("b"))
      expect([interrupted, api.requests[0].aborted]).toEqual([1, true])
    })
  )

  it.scoped("is interrupted when its connector closes, and the call fails", () =>
    Effect.gen(function* () {
      const fiber = yield* Effect.scoped(
        Effect.gen(function* () {
          const { lookup } = yield* setup(echo, { intercept: () => Effect.never })
          const fiber = yield* Effect.fork(Effect.flip(lookup.get({ id: "a" })))
          return yield* Effect.as(TestClock.adjust("1 second"), fiber)
        })
      )
      expect((yield* Fiber.join(fiber)).message).toContain("scope is closed")
    })
  )

  it.scoped("runs for a hedge, and the slower run is interrupted", () =>
    Effect.gen(function* () {
      const runs = []
      const intercept = (request, next) =>
        request.path.endsWith("slow") && runs.push("started") === 1
          ? Effect.onInterrupt(Effect.never, () => Effect.sync(() => runs.push("interrupted")))
          : next(request)
      const { lookup } = yield* setup(echo, { ...once, intercept, hedge: { after: "1 second" } })
      for (let id = 0; id < 30; id++) yield* lookup.get({ id: String(id) })
      expect(yield* get(lookup, "slow")).toEqual(found("slow"))
      expect(runs).toEqual(["started", "started", "interrupted"])
    })
  )

  it.scoped("gets a multi-key request whole", () =>
    Effect.gen(function* () {
      const paths = []
      const { lookup } = yield* setup((request) => ({ json: request.query.getAll("id").map(byId) }), {
        batch: { maxKeys: 3 },
        intercept: (request, next) => paths.push(request.path) && next(request)
      })
      const rows = yield* after("1 minute", collect(HttpLookup.join(Stream.fromIterable("abc"), lookup, byId)))
      expect([rows.length, paths]).toEqual([3, ["/items?id=a&id=b&id=c"]])
    })
  )

  it.scoped("cannot change other requests by changing its own in place", () =>
    Effect.gen(function* () {
      const intercept = (request, next) => {
        request.headers.trail = `${request.headers.trail ?? ""}x`
        return next(request)
      }
      const { api, lookup } = yield* setup(echo, { intercept })
      for (const id of "ab") yield* get(lookup, id)
      expect(api.requests.map(({ headers }) => headers.trail)).toEqual(["x", "x"])
    })
  )

  it.scoped("may hand one response to connectors that judge it differently", () =>
    Effect.gen(function* () {
      const response = HttpResponse.make({ json: byId("a") })
      const intercept = () => Effect.succeed(response)
      const ignoring = yield* setup(echo, { intercept, classify: () => "ignored" })
      expect((yield* failure(ignoring.lookup))._tag).toBe("IgnoredError")
      expect(yield* get((yield* setup(echo, { intercept })).lookup)).toEqual(found("a"))
    })
  )

  it.scoped("must be a function", () =>
    Effect.map(Effect.flip(setup(echo, { intercept: {} })), (error) =>
      expect(error).toMatchObject({ _tag: "ConfigurationError", option: "intercept" })
    )
  )
})

describe("a failure of intercept", () => {
  class NoKey extends Data.TaggedError("NoKey") {}

  it.scoped.each([
    ["NoKey", () => new NoKey({ secret: "field" })],
    ["no Bearer", ({ headers }) => Effect.fail(`no Bearer for ${headers.authorization}`)],
    ["broken", () => Effect.die(new Error("broken"))],
    ["is not a function", (request) => request.sign()],
    ["it was interrupted", () => Effect.interrupt],
    ["must return an Effect", async (request, next) => next(request)],
    ["must be a response", () => Effect.succeed({ status: 200 })],
    ["three-digit", () => answer({ status: "200" })],
    ["give other values as json", () => answer({ body: { id: "a" } })]
  ])("is a fatal error that says %s", ([words, intercept]) =>
    Effect.gen(function* () {
      const { lookup } = yield* setup(echo, { intercept }, AuthLayer.bearer({ token: "s3cret-token" }))
      const error = yield* failure(lookup)
      expect(error).toMatchObject({ _tag: "FatalError", reason: "Intercept", attempts: 1 })
      expect(error.message).toContain(words)
      expect(JSON.stringify(error)).not.toMatch(/s3cret|field/)
    })
  )

  it.scoped("is retried if it is a TransportError that may pass", () =>
    Effect.gen(function* () {
      const intercept = () => new TransportError({ reason: "Connection", message: "the signer is away" })
      const { lookup } = yield* setup(echo, { intercept })
      expect(yield* failure(lookup)).toMatchObject({ reason: "Connection", attempts: 4, detail: "the signer is away" })
    })
  )

  it.scoped.each([
    ["line break", { headers: { "x-key": "s3cret\r\nx: y" } }],
    ["set by the HTTP client", { headers: { "Content-Length": "1" } }],
    ["plain object", { headers: new Headers({ a: "b" }) }],
    ["expected text", { headers: { a: 1 } }],
    ["origin", { origin: "http://me:s3cret@api.test" }],
    ["origin", { origin: "http://api.test/v2" }],
    ["origin", { origin: undefined }],
    ["slash", { path: "@other.test/" }],
    ["#", { path: "/a#b" }],
    ["no url", { url: "http://other.test/" }],
    ["method", { method: "GET /" }],
    ["body", { body: { a: 1 } }]
  ])("to make a valid request sends nothing: %s", ([words, change]) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(echo, { intercept: (request, next) => next({ ...request, ...change }) })
      const error = yield* failure(lookup)
      expect([error._tag, error.reason, api.requests]).toEqual(["FatalError", "InvalidRequest", []])
      expect(error.detail).toContain(words)
      expect(error.message).not.toContain("s3cret")
    })
  )

  it.scoped("hides what the step sent when the server echoes it", () =>
    Effect.gen(function* () {
      const { lookup } = yield* setup(({ headers, query }) => ({ status: 400, body: `${headers.sig} ${query}` }), {
        intercept: (request, next) => next({ ...withHeaders(request, { sig: "s3cret-1" }), path: "/?k=s3cret-2" })
      })
      expect((yield* failure(lookup)).body).toBe("*** k=***")
    })
  )
})

describe("intercept and another origin", () => {
  const origin = "http://mirror.test"
  const intercept = (request, next) => next({ ...withHeaders(request, { "x-own": "mine" }), origin })
  const options = { intercept, headers: { "x-tenant": "configured" } }

  it.scoped.each([
    AuthLayer.bearer({ token: "s3cret" }),
    AuthLayer.apiKey({ key: "s3cret", query: "the key" }),
    AuthLayer.bearer({ token: "s3cret", origins: ["http://api.test"] }),
    Layer.empty
  ])("leaves credentials and configured headers behind (%#)", (auth) =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(echo, options, auth)
      expect(yield* get(lookup)).toEqual(found("a"))
      expect(api.requests[0].url).toBe(`${origin}/items?id=a`)
      expect(api.requests[0].headers).toEqual({ accept: "application/json", "x-own": "mine" })
    })
  )

  it.scoped("keeps them if the auth layer lists both origins", () =>
    Effect.gen(function* () {
      const auth = AuthLayer.bearer({ token: "s3cret", origins: ["http://api.test", origin] })
      const { api, lookup } = yield* setup(echo, options, auth)
      yield* get(lookup)
      expect(api.requests[0].headers).toMatchObject({ authorization: "Bearer s3cret", "x-tenant": "configured" })
    })
  )

  it.scoped("follows a scan's links on that origin", () =>
    Effect.gen(function* () {
      const api = yield* ScriptedTransport.make((request) =>
        idOf(request) === null
          ? { json: [byId("a")], headers: { link: `<${origin}/items?id=b>; rel="next"` } }
          : { json: [byId("b")] }
      )
      const pagination = Pagination.linkHeader()
      const scan = HttpLookup.scan({ url: "http://api.test/items", response: Item, pagination, ...options })
      expect(yield* Effect.provide(collect(scan), api.layer)).toEqual([byId("a"), byId("b")])
      expect(api.requests.map(({ url }) => url)).toEqual([`${origin}/items`, `${origin}/items?id=b`])
    })
  )

  it.scoped("keeps a sink's idempotency key and compression", () =>
    Effect.gen(function* () {
      const idempotency = { header: "X-Once", key: String }
      const { api } = yield* deliver([1], [{}], { ...options, mode: "single", idempotency, compression: "gzip" })
      expect(api.requests[0].headers).toMatchObject({ "x-once": "1", "content-encoding": "gzip" })
      expect(gunzipSync(api.requests[0].bytes).toString()).toBe("1")
    })
  )
})

describe("intercept on a sink", () => {
  it.scoped("sends only the records that it fails on to the dead letters", () =>
    Effect.gen(function* () {
      const { letters, deadLetters } = collecting()
      const intercept = (request, next) => (request.body === "2" ? Effect.die("no") : next(request))
      const { report } = yield* deliver([1, 2, 3], [{}], { mode: "single", intercept, deadLetters })
      expect(report.delivered).toBe(2)
      expect(letters).toMatchObject([{ record: 2, reason: "Intercept", status: null }])
    })
  )

  it.scoped.each([
    [{ fail: "Connection" }, 1],
    [{ status: 503 }, 1],
    [{ status: 200 }, 1],
    [{ status: 401 }, 0]
  ])("counts a duplicate as delivered only if its own first send may have stored it: %j", ([first, delivered]) =>
    Effect.gen(function* () {
      const { report } = yield* deliver([1], [first, {}], {
        deadLetters: collecting().deadLetters,
        intercept: (request, next) => Effect.zipRight(Effect.ignore(next(request)), next(request)),
        itemFailures: () => [{ index: 0, status: 409, duplicate: true }]
      })
      expect(report.delivered).toBe(delivered)
    })
  )
})
