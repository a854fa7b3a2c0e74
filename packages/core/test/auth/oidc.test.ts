import { describe, expect, it } from "@effect/vitest"
import { Config, ConfigProvider, Effect, Exit, Fiber, Layer, Redacted, Schedule, Scope, TestClock } from "effect"
import * as AuthLayer from "../../src/auth/AuthLayer.ts"
import { HttpTransport } from "../../src/http/HttpTransport.ts"
import { Call } from "../../src/path/Call.ts"
import { connect, fakeTransport, reply } from "./harness.ts"

const tokenEndpoint = "https://id.test/token"
const issue = (n: number, fields: object = {}) =>
  Effect.succeed(reply(200, { access_token: `t${n}`, expires_in: 60, ...fields }))
const slowIssue = (n: number) => Effect.delay(issue(n), "1 second")

const start = (
  answer: Parameters<typeof fakeTransport>[0],
  options: Partial<AuthLayer.OidcOptions> = {},
  setup: Parameters<typeof connect>[0] = {}
) =>
  Effect.gen(function* () {
    const transport = fakeTransport(answer)
    const layer = AuthLayer.oidc({ tokenEndpoint, ...options })
    const connector = yield* Effect.provide(connect({ ...setup, transport }), layer)
    return { ...connector, asked: transport.requests, forms: () => transport.requests.map(({ body }) => body) }
  })

const after = <A, E>(seconds: number, effect: Effect.Effect<A, E>) =>
  Effect.flatMap(Effect.fork(effect), (fiber) => Effect.zipRight(TestClock.adjust(seconds * 1000), Fiber.join(fiber)))

const times64 = <A, E>(effect: Effect.Effect<A, E>) => Effect.replicateEffect(effect, 64, { concurrency: "unbounded" })

describe("the token request", () => {
  const client = { clientId: "a b:c", clientSecret: Redacted.make("p+&é") }
  const basic = `Basic ${btoa("a+b%3Ac:p%2B%26%C3%A9")}`

  it.scoped.each([
    [{}, "grant_type=client_credentials", undefined],
    [{ tokenRequest: Redacted.make("grant_type=urn:x&k=a+b") }, "grant_type=urn:x&k=a+b", undefined],
    [
      { tokenRequest: { scope: "a b&c=d", x: undefined } },
      "grant_type=client_credentials&scope=a+b%26c%3Dd",
      undefined
    ],
    [{ clientId: "app" }, "grant_type=client_credentials&client_id=app", undefined],
    [client, "grant_type=client_credentials", basic],
    [
      { ...client, clientAuthentication: "post" },
      "grant_type=client_credentials&client_id=a+b%3Ac&client_secret=p%2B%26%C3%A9",
      undefined
    ]
  ] as const)("is a form, sent only once a token is needed (%#)", ([options, body, authorization]) =>
    Effect.gen(function* () {
      const { send, asked, authorizations } = yield* start((n) => issue(n), options)
      yield* TestClock.adjust("1 hour")
      expect(asked).toEqual([])
      yield* send()
      const headers = { accept: "application/json", "content-type": "application/x-www-form-urlencoded", authorization }
      expect(asked).toEqual([{ method: "POST", origin: "https://id.test", path: "/token", headers, body }])
      expect(authorizations()).toEqual(["Bearer t1"])
    })
  )

  it.scoped.each([
    [{ tokenEndpoint: "id.test/token" }, "auth.tokenEndpoint"],
    [{ tokenEndpoint: "https://me:pw@id.test/token" }, "auth.tokenEndpoint"],
    [{ clientSecret: "s" }, "auth.clientId"],
    [{ clientId: "app", clientAuthentication: "post" }, "auth.clientSecret"],
    [{ clientId: "app", tokenRequest: "grant_type=x&client_id=other" }, "auth.tokenRequest"],
    [{ expiryReduction: -1 }, "auth.expiryReduction"],
    [{ timeout: 0 }, "auth.timeout"]
  ] as const)("refuses a wrong option (%#)", ([options, option]) =>
    Effect.map(Effect.flip(start((n) => issue(n), options)), (error) =>
      expect(error).toMatchObject({ _tag: "ConfigurationError", option })
    )
  )

  it.scoped("takes its options from Config and may have a client of its own", () =>
    Effect.gen(function* () {
      const own = fakeTransport((n) => issue(n))
      const layer = AuthLayer.oidcConfig(
        { tokenEndpoint: Config.string("URL"), tokenRequest: Config.redacted("FORM") },
        { client: Layer.succeed(HttpTransport, own) }
      )
      const provider = ConfigProvider.fromJson({ URL: `${tokenEndpoint}?v=2`, FORM: "grant_type=x" })
      const connector = yield* connect().pipe(Effect.provide(layer), Effect.withConfigProvider(provider))
      yield* connector.send()
      expect(own.requests).toMatchObject([{ path: "/token?v=2", body: "grant_type=x" }])
    })
  )
})

describe("expiry", () => {
  it.scoped.each([
    [60, {}, 59_000],
    ["60", {}, 59_000],
    [60, { expiryReduction: "20 seconds" }, 40_000]
  ] as const)("renews early by the reduction (%#)", ([expires_in, options, usableMillis]) =>
    Effect.gen(function* () {
      const { send, authorizations } = yield* start((n) => issue(n, { expires_in }), options)
      for (const wait of [0, usableMillis - 1, 1]) yield* Effect.zipRight(TestClock.adjust(wait), send())
      expect(authorizations()).toEqual(["Bearer t1", "Bearer t1", "Bearer t2"])
    })
  )

  it.scoped.each([undefined, null, 0, "soon"])("keeps a token whose expires_in is %s", (expires_in) =>
    Effect.gen(function* () {
      const { send, authorizations } = yield* start((n) => issue(n, { expires_in }))
      for (const wait of [0, 1e10]) yield* Effect.zipRight(TestClock.adjust(wait), send())
      expect(authorizations()).toEqual(["Bearer t1", "Bearer t1"])
    })
  )

  it.scoped("uses a token that is shorter-lived than the reduction for those who waited for it", () =>
    Effect.gen(function* () {
      const { send, asked, seen } = yield* start(slowIssue, { expiryReduction: "1 hour" })
      yield* after(1, times64(send()))
      expect([asked.length, seen.length]).toEqual([1, 64])
    })
  )
})

describe("waiting for a token", () => {
  it.scoped("takes one request for all callers, even when the first gives up", () =>
    Effect.gen(function* () {
      const { send, asked, authorizations } = yield* start(slowIssue)
      const first = yield* Effect.fork(send())
      yield* TestClock.adjust(500)
      yield* Fiber.interrupt(first)
      yield* after(0.5, times64(send()))
      expect(asked).toHaveLength(1)
      expect(authorizations()).toEqual(Array(64).fill("Bearer t1"))
    })
  )

  it.scoped("ends the request with the connector that made it, and another connector carries on", () =>
    Effect.gen(function* () {
      const transport = fakeTransport(slowIssue)
      const scope = yield* Scope.make()
      const leaving = yield* Scope.extend(connect({ transport }), scope)
      const staying = yield* connect({ transport })
      const cutOff = yield* Effect.fork(Effect.flip(leaving.send()))
      yield* TestClock.adjust(100)
      const waiting = yield* Effect.fork(staying.send())
      yield* TestClock.adjust(100)
      expect(transport.requests).toHaveLength(1)
      yield* Scope.close(scope, Exit.void)
      yield* after(1, Fiber.join(waiting))
      expect(staying.authorizations()).toEqual(["Bearer t2"])
      expect((yield* Fiber.join(cutOff)).detail).toContain("closed")
    }).pipe(Effect.provide(AuthLayer.oidc({ tokenEndpoint })))
  )
})

describe("a 401", () => {
  it.scoped.each([false, true])("renews once for 64 requests, early or late (ignored: %s)", (ignore4XX) =>
    Effect.gen(function* () {
      let refused = 0
      const { send, asked, seen } = yield* start(
        slowIssue,
        {},
        {
          ignore4XX,
          status: ({ headers: { authorization } }) =>
            authorization === "Bearer t1"
              ? Effect.delay(Effect.succeed(401), (refused++ % 4) * 700)
              : Effect.succeed(200)
        }
      )
      const responses = yield* after(10, times64(send()))
      expect(responses.map(({ status }) => status)).toEqual(Array(64).fill(200))
      expect([asked.length, seen.length]).toEqual([2, 128])
    })
  )

  it.scoped.each([
    [401, false, ["Bearer t1", "Bearer t2"]],
    [401, true, ["Bearer t1"]],
    [403, false, ["Bearer t1"]]
  ] as const)(
    "resends at most once, and not for an abandoned call or another status (%#)",
    ([status, abandoned, sent]) =>
      Effect.gen(function* () {
        const { send, authorizations } = yield* start((n) => issue(n), {}, { status: () => Effect.succeed(status) })
        const error = yield* Effect.flip(send({}, Object.assign(new Call(), { abandoned })))
        expect(error.status).toBe(status)
        expect(authorizations()).toEqual(sent)
      })
  )
})

describe("refresh tokens", () => {
  it.scoped("follows rotation, keeps one that is not rotated, and falls back when refused", () =>
    Effect.gen(function* () {
      const tokenRequest = "grant_type=password&password=pw&client_id=app"
      const { send, forms, authorizations } = yield* start(
        (n) =>
          n === 4
            ? Effect.succeed(reply(400, { error: "invalid_grant" }))
            : issue(n, n < 3 ? { refresh_token: `r${n}` } : {}),
        { tokenRequest }
      )
      yield* Effect.replicateEffect(Effect.zipRight(send(), TestClock.adjust("1 minute")), 5)
      const refresh = (token: string) => `grant_type=refresh_token&refresh_token=${token}&client_id=app`
      expect(forms()).toEqual([tokenRequest, refresh("r1"), refresh("r2"), refresh("r2"), tokenRequest, tokenRequest])
      expect(authorizations()).toEqual([1, 2, 3, 5, 6].map((n) => `Bearer t${n}`))
    })
  )

  it.scoped("keeps the refresh token through an outage", () =>
    Effect.gen(function* () {
      const { send, forms } = yield* start(
        (n) => (n === 2 ? Effect.succeed(reply(503)) : issue(n, { refresh_token: "r" })),
        { retry: Schedule.stop }
      )
      yield* send()
      yield* TestClock.adjust("1 minute")
      yield* Effect.flip(send())
      yield* send()
      expect(forms().slice(1)).toEqual(Array(2).fill("grant_type=refresh_token&refresh_token=r"))
    })
  )
})

describe("a failing token endpoint", () => {
  it.scoped("is retried", () =>
    Effect.gen(function* () {
      const { send, authorizations } = yield* start((n) => (n < 3 ? Effect.succeed(reply(503)) : issue(n)))
      yield* after(5, send())
      expect(authorizations()).toEqual(["Bearer t3"])
    })
  )

  it.scoped("gives all who wait the same retryable error after one round of retries", () =>
    Effect.gen(function* () {
      const { send, asked, seen } = yield* start(() => Effect.succeed(reply(503)))
      const errors = yield* after(5, times64(Effect.flip(send())))
      for (const error of errors) expect(error).toMatchObject({ _tag: "RetryableError", reason: "Auth" })
      expect(errors[0]?.detail).toBe(`no token from ${tokenEndpoint} in 3 attempts: status 503`)
      expect([asked.length, seen.length]).toEqual([3, 0])
    })
  )

  it.scoped("is left alone for a second after it refuses the client", () =>
    Effect.gen(function* () {
      const { send, asked } = yield* start((n) => (n === 1 ? Effect.succeed(reply(401)) : issue(n)))
      yield* Effect.replicateEffect(Effect.flip(send()), 10)
      expect(asked).toHaveLength(1)
      yield* TestClock.adjust("1 second")
      expect((yield* send()).status).toBe(200)
    })
  )

  it.scoped.each([
    [401, { error: "invalid_client", error_description: "bad secret hunter_two" }, "status 401: invalid_client"],
    [400, { error: "invalid_target" }, "status 400: invalid_target"],
    [400, { error: "bad_hunter_two" }, "status 400"],
    [400, { error: "open_sesame" }, "status 400"],
    [400, "<p>hunter_two</p>", "status 400"],
    [200, { error: "access_denied" }, "the reply has no access_token: access_denied"],
    [200, { access_token: null }, "the reply has no access_token"],
    [200, { access_token: "hunter_two\r\nx: y" }, "the access_token cannot be sent in a header"],
    [200, "error=access_denied&why=hunter_two", "the reply has no access_token: access_denied"],
    [200, "<p>hunter_two</p>", "the reply is not a JSON object or a form"]
  ] as const)("shows the error code and no secret (%#)", ([status, body, cause]) =>
    Effect.gen(function* () {
      const options = { clientId: "app", clientSecret: "hunter_two", tokenRequest: { password: "open_sesame" } }
      const { send, seen } = yield* start(() => Effect.succeed(reply(status, body)), options)
      const detail = `no token from ${tokenEndpoint}: ${cause}`
      expect(yield* Effect.flip(send())).toMatchObject({ _tag: "FatalError", reason: "Auth", detail })
      expect(seen).toEqual([])
    })
  )
})
