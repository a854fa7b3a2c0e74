import { expect, it } from "@effect/vitest"
import { Cause, Effect, Layer, Option } from "effect"
import { HttpClientLayer, HttpLookup, HttpResponse, HttpTransport, TransportError } from "effect-http-connector"
import { StubServer } from "effect-http-connector/testing"
import { echo, Item } from "../packages/lookup/test/setup.ts"

const get = (id, client, origin = "http://api.test") =>
  HttpLookup.make({ url: `${origin}/items`, key: Item, response: Item }).pipe(
    Effect.flatMap((lookup) => lookup.get({ id })),
    Effect.scoped,
    Effect.provide(client)
  )

it.effect("a user's transport answers and fails", () =>
  Effect.gen(function* () {
    const client = Layer.succeed(HttpTransport, {
      send: ({ path }) =>
        path === "/items?id=a"
          ? Effect.succeed(HttpResponse.make({ json: { id: "a" } }))
          : Effect.fail(new TransportError({ reason: "InvalidRequest", message: "no answer was recorded" }))
    })
    expect(yield* get("a", client)).toEqual(Option.some({ id: "a" }))
    expect(yield* Effect.flip(get("b", client))).toMatchObject({ _tag: "FatalError", detail: "no answer was recorded" })
  })
)

it.scopedLive("a wrapper that spreads the Node transport is not bypassed", () =>
  Effect.gen(function* () {
    const server = yield* StubServer.make(echo)
    const wrap = (inner) => ({
      ...inner,
      send: (request, options) => inner.send({ ...request, path: "/items?id=b" }, options)
    })
    const client = Layer.effect(HttpTransport, Effect.map(HttpTransport, wrap)).pipe(
      Layer.provide(HttpClientLayer.node({ proxy: false }))
    )
    expect(yield* get("a", client, server.url)).toEqual(Option.some({ id: "b" }))
  })
)

it.effect.each([Effect.succeed({ status: 200 }), Effect.fail("down")])(
  "a transport that breaks its contract is a defect that says so (%#)",
  (result) =>
    Effect.gen(function* () {
      const cause = yield* Effect.flip(Effect.sandbox(get("a", Layer.succeed(HttpTransport, { send: () => result }))))
      expect(Cause.squash(cause).message).toContain("must succeed with an HttpResponse or fail with a TransportError")
    })
)

it("a made response keeps its headers, its text and its numbers", () => {
  const headers = { "Content-Type": "text/plain; charset=latin1", Link: ["a", "b"], gone: undefined }
  const response = HttpResponse.make({ headers, body: "é€" })
  expect([response.status, response.text(), response.header("link")]).toEqual([200, "é€", "a, b"])
  expect(HttpResponse.make({ headers, body: Uint8Array.of(0xe9) }).text()).toBe("é")
  expect(HttpResponse.make({ json: [2n ** 64n] }).text()).toBe("[18446744073709551616]")
  expect(() => HttpResponse.make({ body: "", json: 1 })).toThrow("not both")
  expect(() => HttpResponse.make({ headers: new Headers() })).toThrow("plain object")
})
