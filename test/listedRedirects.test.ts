import { FetchHttpClient } from "@effect/platform"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Schema, Stream } from "effect"
import { HttpClientLayer, HttpLookup, HttpSink } from "effect-http-connector"
import { StubServer } from "effect-http-connector/testing"

const Item = Schema.Struct({ id: Schema.String })
const clients = {
  node: HttpClientLayer.node(),
  platform: Layer.provide(HttpClientLayer.platform, FetchHttpClient.layer)
}

describe.each(Object.entries(clients))("with the %s client", (_name, client) => {
  it.scopedLive("a listed redirect is the answer to a lookup, a scan and a sink", () =>
    Effect.gen(function* () {
      const { url, requests } = yield* StubServer.make([
        { status: 303, headers: { location: "/next" }, json: { id: "a" } }
      ])
      const status = { success: "2XX,303" }
      const lookup = yield* HttpLookup.make({ url, key: Item, response: Item, status: { ignored: [303] } })
      expect((yield* Effect.flip(lookup.get({ id: "a" })))._tag).toBe("IgnoredError")
      const rows = yield* Stream.runCollect(HttpLookup.scan({ url, response: Item, result: "single", status }))
      expect([...rows]).toEqual([{ id: "a" }])
      expect((yield* Stream.run(Stream.make(1), yield* HttpSink.make({ url, status }))).delivered).toBe(1)
      expect(requests).toHaveLength(3)
    }).pipe(Effect.provide(client))
  )
})
