import { describe, expect, it } from "@effect/vitest"
import { Config, Effect, Exit, Fiber, Scope, TestClock } from "effect"
import * as AuthLayer from "../../src/auth/AuthLayer.ts"
import { TransportError } from "../../src/http/HttpTransport.ts"
import { connect, fakeTransport, reply } from "./harness.ts"

const tokenEndpoint = "https://id.test/token"
const singleUse = { grant_type: "refresh_token", refresh_token: "r0" }
const reusable = { grant_type: "password", password: "pw" }

const issue = (n: number) =>
  Effect.succeed(reply(200, { access_token: `t${n}`, refresh_token: `r${n}`, expires_in: 60 }))
const answer = (status: number, body: unknown = {}) => Effect.succeed(reply(status, body))
const broken = Effect.fail(new TransportError({ reason: "Connection", message: "the connection broke" }))

/** Rotates its refresh token with every reply, except where `instead` has one for the nth request. */
const issuer = (instead = {}) => {
  const transport = fakeTransport((n) => instead[n] ?? issue(n))
  const forms = () => transport.requests.map(({ body }) => new URLSearchParams(body as string))
  return { transport, forms, grants: () => forms().map((form) => form.get("refresh_token") ?? form.get("grant_type")) }
}

/** Sends requests a token's lifetime apart, and says which of them got through. */
const sendEachMinute = (send, times: number) =>
  Effect.replicateEffect(
    Effect.flatMap(Effect.fork(Effect.isSuccess(send())), (fiber) =>
      Effect.zipRight(TestClock.adjust("1 minute"), Fiber.join(fiber))
    ),
    times
  )

const run = (tokenRequest, instead, times = 3) =>
  Effect.gen(function* () {
    const server = issuer(instead)
    const layer = AuthLayer.oidc({ tokenEndpoint, tokenRequest })
    const { send, authorizations } = yield* Effect.provide(connect(server), layer)
    return { ...server, authorizations, passed: yield* sendEachMinute(send, times) }
  })

describe("a refresh that fails", () => {
  it.scoped.each([
    ["a proxy's page", answer(403, "<p>blocked</p>"), ["r0", "r1", "r1"], [true, false, true]],
    ["a gateway's error", answer(403, { error: "Forbidden" }), ["r0", "r1", "r1"], [true, false, true]],
    ["a page with status 200", answer(200, "<p>sign in</p>"), ["r0", "r1", "r1"], [true, false, true]],
    ["invalid_client", answer(401, { error: "invalid_client" }), ["r0", "r1", "r1"], [true, false, true]],
    ["a refresh token alone", answer(200, { refresh_token: "next" }), ["r0", "r1", "next"], [true, true, true]],
    ["a broken connection", broken, ["r0", "r1", "r1", "r3"], [true, true, true]],
    ["invalid_grant", answer(400, { error: "invalid_grant" }), ["r0", "r1"], [true, false, false]],
    ["a refusal in a form", answer(200, "error=bad_refresh_token"), ["r0", "r1"], [true, false, false]]
  ] as const)("with %s never brings back a spent token", ([, second, sent, expected]) =>
    Effect.map(run(singleUse, { 2: second }), ({ grants, passed }) => {
      expect(grants().slice(0, sent.length)).toEqual(sent)
      expect(grants().lastIndexOf("r0")).toBe(0)
      expect(passed).toEqual(expected)
    })
  )

  it.scoped("is not sent again once it was refused, and nor is an authorization code", () =>
    Effect.gen(function* () {
      const code = { grant_type: "authorization_code", code: "c" }
      const { grants } = yield* run(code, { 2: answer(400, { error: "invalid_grant" }) })
      expect(grants()).toEqual(["authorization_code", "r1"])
    })
  )

  it.scoped.each([
    ["a broken connection", broken],
    ["a gateway's timeout", answer(504)],
    ["a proxy's page", answer(403, "<p>blocked</p>")]
  ] as const)("with %s gives way to a reusable form", ([, second]) =>
    Effect.map(run(reusable, { 2: second }), ({ grants, passed }) => {
      expect(grants()).toEqual(["password", "r1", "password", "r3"])
      expect(passed).toEqual([true, true, true])
    })
  )

  it.scoped("without an answer is the last resort when the reusable form is refused", () =>
    Effect.map(run(reusable, { 2: broken, 3: answer(400, { error: "invalid_grant" }) }, 2), ({ grants, passed }) => {
      expect(grants()).toEqual(["password", "r1", "password", "r1"])
      expect(passed).toEqual([true, true])
    })
  )

  it.scoped("ends even if every reply has a new refresh token and nothing else", () =>
    Effect.gen(function* () {
      const transport = fakeTransport((n) => answer(200, { refresh_token: `r${n}` }))
      const layer = AuthLayer.oidc({ tokenEndpoint, tokenRequest: singleUse })
      const { send } = yield* Effect.provide(connect({ transport }), layer)
      expect((yield* Effect.flip(send())).detail).toContain("no access_token")
      expect(transport.requests).toHaveLength(3)
    })
  )
})

describe("a single-use grant", () => {
  it.scoped.each([
    ["oidc", () => AuthLayer.oidc({ tokenEndpoint, tokenRequest: singleUse })],
    [
      "oidcConfig",
      () =>
        AuthLayer.oidcConfig({ tokenEndpoint: Config.succeed(tokenEndpoint), tokenRequest: Config.succeed(singleUse) })
    ]
  ] as const)("is spent once when a layer from %s is provided twice", ([, makeLayer]) =>
    Effect.gen(function* () {
      const server = issuer()
      const connectors = yield* Effect.replicateEffect(Effect.provide(connect(server), makeLayer()), 2)
      const sendAll = () => Effect.forEach(connectors, ({ send }) => send(), { concurrency: 2 })
      expect(yield* sendEachMinute(sendAll, 2)).toEqual([true, true])
      expect(server.grants()).toEqual(["r0", "r1"])
    })
  )

  it.scoped("waits for a reply that comes after the timeout", () =>
    Effect.gen(function* () {
      const server = issuer()
      const send = (request, { timeoutMillis }) =>
        Effect.timeoutFail(Effect.zipLeft(server.transport.send(request, undefined), Effect.sleep("3 seconds")), {
          duration: timeoutMillis,
          onTimeout: () => new TransportError({ reason: "Timeout", message: "timed out" })
        })
      const layer = AuthLayer.oidc({ tokenEndpoint, tokenRequest: singleUse, timeout: "1 second" })
      const connector = yield* Effect.provide(connect({ transport: { send } }), layer)
      expect(yield* sendEachMinute(connector.send, 2)).toEqual([true, true])
      expect(server.grants()).toEqual(["r0", "r1"])
    })
  )

  it.scoped.each([
    ["hears the answer", Effect.delay(issue(1), "2 seconds"), ["r0", "r1"]],
    ["waits no longer than 5 seconds", Effect.never, ["r0", "r0"]]
  ] as const)("whose connector closes %s", ([, first, sent]) =>
    Effect.gen(function* () {
      const server = issuer({ 1: first })
      const layer = AuthLayer.oidc({ tokenEndpoint, tokenRequest: singleUse })
      const scope = yield* Scope.make()
      const leaving = yield* Scope.extend(Effect.provide(connect(server), layer), scope)
      yield* Effect.fork(Effect.either(leaving.send()))
      yield* TestClock.adjust(100)
      const closing = yield* Effect.fork(Scope.close(scope, Exit.void))
      yield* TestClock.adjust("5 seconds")
      yield* Fiber.join(closing)
      yield* (yield* Effect.provide(connect(server), layer)).send()
      expect(server.grants()).toEqual(sent)
    })
  )
})

describe("a refresh", () => {
  it.scoped("keeps the scope, unless the server granted less", () =>
    Effect.gen(function* () {
      const { forms, grants } = yield* run(
        { ...reusable, scope: "a b" },
        { 3: answer(400, { error: "invalid_scope" }) }
      )
      expect(grants()).toEqual(["password", "r1", "r2", "r2"])
      expect(forms().map((form) => form.get("scope"))).toEqual(["a b", "a b", "a b", null])
    })
  )

  it.scoped("keeps every field of a form that is a refresh itself", () =>
    Effect.map(run({ ...singleUse, scope: "a", tenant: "t" }, {}, 2), ({ forms }) =>
      expect(`${forms()[1]}`).toBe("grant_type=refresh_token&refresh_token=r1&scope=a&tenant=t")
    )
  )

  it.scoped("follows a form-encoded reply", () =>
    Effect.gen(function* () {
      const form = answer(200, "access_token=a%2Bb&expires_in=60&refresh_token=c%2Fd&token_type=bearer\n")
      const { grants, authorizations } = yield* run(reusable, { 1: form }, 2)
      expect(grants()).toEqual(["password", "c/d"])
      expect(authorizations()).toEqual(["Bearer a+b", "Bearer t2"])
    })
  )
})
