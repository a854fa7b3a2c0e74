import { FetchHttpClient } from "@effect/platform"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Logger, Schema, Stream } from "effect"
import { HttpClientLayer, HttpLookup } from "effect-http-connector"
import { StubServer } from "effect-http-connector/testing"

const Item = Schema.Struct({ id: Schema.String })

const logsOf = (effect, client = HttpClientLayer.node()) => {
  const logs = []
  const logger = Logger.make(({ message }) => logs.push(String(message)))
  return Effect.as(Effect.provide(effect, Layer.merge(client, Logger.replace(Logger.defaultLogger, logger))), logs)
}

describe.each([
  ["Node's client", () => HttpClientLayer.node()],
  ["a platform client", () => Layer.provide(HttpClientLayer.platform, FetchHttpClient.layer)]
])("a redirected lookup through %s", (_, client) => {
  it.scopedLive.each([
    ["POST", 301, 1],
    ["POST", 302, 1],
    ["POST", 303, 1],
    ["POST", 307, 0],
    ["GET", 302, 0]
  ])("%s and %i gives %i warnings", ([method, status, warnings]) =>
    Effect.gen(function* () {
      // The second redirect must not hide what the first did.
      const hops = {
        "/old": { status, headers: { location: "/a" } },
        "/a": { status: 307, headers: { location: "/b" } }
      }
      const { url } = yield* StubServer.make(({ path }) => hops[path.split("?")[0]] ?? {})
      const twice = Effect.flatMap(
        HttpLookup.make({ url: `${url}/old`, method, key: Item, response: Item }),
        (lookup) => Effect.forEach(["a", "b"], (id) => lookup.getAll({ id }))
      )
      expect(yield* logsOf(Effect.scoped(twice), client())).toEqual(
        Array(warnings).fill(expect.stringContaining(`/old: a ${status} redirect turned the request into a GET`))
      )
    })
  )
})

it.scopedLive.each([
  [206, {}, 1],
  [206, { Range: "items=0-0" }, 0],
  [200, {}, 0]
])("a scan answered %i to the headers %j gives %i warnings", ([status, headers, warnings]) =>
  Effect.gen(function* () {
    const { url } = yield* StubServer.make([{ status, json: [{ id: "a" }] }])
    const rows = Stream.runCount(HttpLookup.scan({ url, headers, response: Item }))
    const logs = yield* logsOf(Effect.map(rows, (count) => expect(count).toBe(1)))
    expect(logs).toEqual(Array(warnings).fill(expect.stringContaining("only a part of the result")))
  })
)
