import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { SqlPlugins } from "effect-http-connector/sql"
import { count, explainLookup, explainSink, ids, L, lookup, S, sink } from "../http/setup.ts"

const finder = {
  kind: "query-creator",
  identifier: "finder",
  options: { "gid.connector.http.finder.index": { required: true }, "finder.limit": { default: "5" } },
  create:
    ({ options }) =>
    (key) => ({
      placeholders: { index: options["gid.connector.http.finder.index"] },
      parameters: { limit: options["finder.limit"], find: `${typeof key.id} ${key.id}` }
    })
}

const pairs = {
  kind: "format",
  identifier: "pairs",
  contentType: "text/x-pairs",
  options: { sign: { default: "=" } },
  create: ({ options, columns }) => ({
    encode: (row) => columns.map(({ name, type }) => `${name}(${type})${options.sign}${row[name]}`).join(),
    decode: (message) =>
      message
        .text()
        .split("\n")
        .map((line) => Object.fromEntries([line.split(options.sign)]))
  })
}

const useFinder = { url: "http://api.test/{index}", [`${L}query-creator`]: "finder", "http.finder.index": "a/b" }

it.effect("a query creator gets its options and plain values", () =>
  Effect.gen(function* () {
    const job = { input: "id DECIMAL(4, 2)", columns: "id DECIMAL(4, 2), name STRING", rows: ids("1.5") }
    const { paths } = yield* lookup(useFinder, { ...job, layer: SqlPlugins.layer(finder) })
    expect(paths).toEqual(["/a%2Fb?limit=5&find=string+1.50"])
  })
)

it.effect("a format writes requests and batches, and reads answers", () =>
  Effect.gen(function* () {
    const layer = SqlPlugins.layer(pairs)
    const options = {
      format: "pairs",
      "lookup-method": "PUT",
      "lookup-request.format": "pairs",
      "lookup-request.format.pairs.sign": ":"
    }
    const { value, requests } = yield* lookup(options, { layer, replies: [{ body: "name=x\nname=y" }] })
    expect(value).toEqual([{ name: "x" }, { name: "y" }])
    expect(requests).toMatchObject([{ body: "id(STRING):a", headers: { "content-type": "text/x-pairs" } }])
    const { bodies } = yield* sink({ format: "pairs", "pairs.sign": ">" }, { layer, rows: count(2) })
    expect(bodies).toEqual(["id(INT)>0\nid(INT)>1\n"])
  })
)

it.effect("a value that does not fit its column is a decode error", () =>
  Effect.gen(function* () {
    const job = { layer: SqlPlugins.layer(pairs), columns: "id STRING, name INT", replies: [{ body: "name=x" }] }
    expect((yield* lookup({ format: "pairs" }, job)).error.cause._tag).toBe("DecodeError")
  })
)

it.effect.each([
  ["a function", (record) => record],
  ["a promise", (record) => async (exchange) => record(await exchange)],
  ["an Effect", (record) => (exchange) => Effect.sync(() => record(exchange))],
  ["one that throws", (record) => (exchange) => JSON.parse(`not ${record(exchange)}`)]
])("a callback hears of every attempt: $0", ([, wrap]) =>
  Effect.gen(function* () {
    const heard = []
    const create = () => wrap(({ response }) => heard.push(response.status))
    const job = {
      layer: SqlPlugins.layer({ kind: "callback", identifier: "ear", create }),
      replies: [{ status: 503 }, {}]
    }
    expect((yield* lookup({ [`${L}request-callback`]: "ear" }, job)).error).toBeUndefined()
    expect((yield* sink({ [`${S}request-callback`]: "ear" }, job)).error).toBeUndefined()
    expect(heard).toEqual([503, 200, 503, 200])
  })
)

it.effect.each([
  [explainLookup, finder, { ...useFinder, "finder.limt": "1" }, "Did you mean 'finder.limit'?"],
  [explainLookup, finder, { [`${L}query-creator`]: "finder" }, "'http.finder.index' is required"],
  [explainLookup, { ...finder, create: () => JSON.parse("{") }, useFinder, "'finder' could not be set up"],
  [explainLookup, { ...finder, create: () => ({}) }, useFinder, "returned no function"],
  [explainLookup, pairs, { format: "pairs", root: "$.a" }, "JSON paths do not apply"],
  [explainLookup, { ...pairs, create: () => ({}) }, { format: "pairs" }, "has no decode"],
  [explainSink, { ...pairs, create: () => ({}) }, { format: "pairs" }, "has no encode"],
  [explainSink, pairs, { format: "pair" }, "Did you mean pairs?"]
])("refuses a table: $3", ([explain, plugin, options, problem]) =>
  Effect.gen(function* () {
    expect((yield* explain(options, { layer: SqlPlugins.layer(plugin) })).error.problem).toContain(problem)
  })
)

it.scoped.each([
  [[null], "expected an object"],
  [[{ ...pairs, kind: "codec" }], "kind must be"],
  [[{ ...pairs, identifier: "" }], "identifier must be"],
  [[{ ...pairs, create: undefined }], "needs a function create"],
  [[{ ...pairs, options: { sign: "=" } }], "the options of the format 'pairs'"],
  [[{ ...pairs, framing: {} }], "needs prefix, separator and suffix"],
  [[pairs, pairs], "defined twice"]
])("refuses a definition: $1", ([definitions, problem]) =>
  Effect.gen(function* () {
    expect((yield* Effect.flip(Layer.build(SqlPlugins.layer(...definitions)))).problem).toContain(problem)
  })
)
