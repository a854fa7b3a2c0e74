import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { ids, L, lookup } from "./setup.ts"

const named = ({ query }) => ({ json: query.getAll("id").map((id) => ({ id, name: id })) })
const inBatches = (options, rows) => lookup({ [`${L}batch.max-keys`]: 10, ...options }, { rows, replies: named })

it.effect.each([
  [undefined, ["/items?id=a", "/items?id=b"]],
  ["2s", ["/items?id=a&id=b"]]
])("batch.max-wait %s decides whether a key that comes a second later shares the request", ([wait, expected]) =>
  Effect.gen(function* () {
    const rows = Stream.concat(Stream.make({ id: "a" }), Stream.fromEffect(Effect.as(Effect.sleep(1000), { id: "b" })))
    const { value, paths } = yield* inBatches({ [`${L}batch.max-wait`]: wait }, rows)
    expect([value, paths]).toEqual([[{ name: "a" }, { name: "b" }], expected])
  })
)

const twoKeys = "http://api.test/items?id=a&id=b".length

it.effect.each([
  [undefined, ["/items?id=a&id=b&id=c"]],
  [twoKeys, ["/items?id=a&id=b", "/items?id=c"]],
  [twoKeys - 1, ["/items?id=a", "/items?id=b", "/items?id=c"]]
])("batch.max-url-length %s bounds the whole URL", ([length, expected]) =>
  Effect.gen(function* () {
    const { value, paths } = yield* inBatches({ [`${L}batch.max-url-length`]: length }, ids("a", "b", "c"))
    expect([value.length, paths]).toEqual([3, expected])
  })
)

it.effect.each([
  ["page", undefined, 3],
  ["page", true, 2],
  ["offset", false, 3],
  ["offset", true, 2]
])("pagination by %s with stop-at-short-page %s", ([type, stops, expected]) =>
  Effect.gen(function* () {
    const P = `${L}pagination.`
    const pages = [[{ name: "a" }, { name: "b" }], [{ name: "c" }], []]
    const { value, requests } = yield* lookup(
      {
        root: "$.data",
        [`${P}type`]: type,
        [`${P}size`]: 2,
        [`${P}size-parameter`]: "n",
        [`${P}stop-at-short-page`]: stops
      },
      { replies: pages.map((data) => ({ json: { data } })) }
    )
    expect([value, requests.length]).toEqual([pages.flat(), expected])
  })
)
