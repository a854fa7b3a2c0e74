import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { count, explainLookup, ids, L, lookup } from "./setup.ts"

const B = `${L}batch.`
const three = { [`${B}max-keys`]: 3 }
const named = (request) => ({
  json: request.query
    .getAll("id")
    .map((id) => ({ id, name: `n${id}` }))
    .reverse()
})

describe("multi-key requests", () => {
  it.effect.each([false, true])("fill up with the default capacity (asyncPolling %s)", (asyncPolling) =>
    Effect.gen(function* () {
      const job = { columns: "id INT, name STRING", input: "id INT", rows: count(500), replies: named }
      const { value, requests } = yield* lookup({ [`${B}max-keys`]: 250, asyncPolling }, job)
      expect(value).toEqual(count(500).map(({ id }) => ({ name: `n${id}` })))
      expect(requests.map(({ query }) => query.size)).toEqual([250, 250])
    })
  )

  const composite = { columns: "lang STRING, id STRING, name STRING", rows: ids("a", "b"), replies: named }

  it.effect.each([
    [{}, "/items?lang=en&id=a&id=b", ""],
    [{ url: "http://api.test/{lang}", [`${B}style`]: "comma", [`${B}parameter`]: "ids" }, "/en?ids=a,b", ""],
    [{ "http.request.query-param-fields": "lang;id" }, "/items?lang=en&id=a&id=b", ""],
    [{ "lookup-method": "POST", [`${B}style`]: "json" }, "/items?lang=en", '["a","b"]']
  ])("send a constant key once (%#)", ([options, path, body]) =>
    Effect.gen(function* () {
      const { requests } = yield* lookup(
        { ...three, ...options },
        { ...composite, on: "i.id = t.id AND t.lang = 'en'" }
      )
      expect(requests).toMatchObject([{ path, body }])
    })
  )

  it.effect.each([
    ["DATE", "2024-02-29", '"2024-02-29"'],
    ["DECIMAL(5, 2)", "1.25", "1.25"],
    ["BIGINT", "9007199254740993", "9007199254740993"]
  ])("write and match a key of type %s", ([type, text, json]) =>
    Effect.gen(function* () {
      const replies = [{ body: `[{"id":${json},"name":"x"}]` }]
      const job = { columns: `id ${type}, name STRING`, on: `t.id = CAST(i.id AS ${type})`, rows: ids(text), replies }
      expect(yield* lookup(three, job)).toMatchObject({ value: [{ name: "x" }], paths: [`/items?id=${text}`] })
      const inBody = yield* lookup({ ...three, "lookup-method": "POST", [`${B}style`]: "json" }, job)
      expect(inBody).toMatchObject({ value: [{ name: "x" }], bodies: [`[${json}]`] })
    })
  )

  it.effect("need to be told which of two varying keys to gather", () =>
    Effect.gen(function* () {
      const job = { ...composite, on: "i.id = t.id AND t.lang = UPPER(i.id)" }
      expect((yield* lookup(three, job)).error.message).toContain("which of lang, id")
      const { paths } = yield* lookup({ ...three, [`${B}column`]: "id" }, job)
      expect(paths).toEqual(["/items?lang=A&id=a", "/items?lang=B&id=b"])
    })
  )

  it.effect("show in the plan", () =>
    Effect.gen(function* () {
      expect((yield* explainLookup(three)).value).toContain("up to 3 values of id")
    })
  )
})

const P = "lookup.partial-cache."
const cache = { "lookup.cache": "PARTIAL", [`${P}max-rows`]: 9 }

it.effect.each([
  [{ [`${B}style`]: "comma" }, "max-keys' as well"],
  [{ ...three, url: "http://api.test/{id}" }, "id cannot be gathered"],
  [{ ...three, [`${B}style`]: "json" }, "set 'lookup-method' to POST"],
  [{ ...three, [`${B}column`]: "name" }, "name is not a key"],
  [{ ...three, [`${L}result-type`]: "single-value" }, "is an array"],
  [{ ...cache, [`${P}stale-if-error`]: "1h" }, "expire-after-write' as well"]
])("refuses %j", ([options, problem]) =>
  Effect.gen(function* () {
    expect((yield* explainLookup(options)).error.message).toContain(problem)
  })
)

const old = { json: { name: "old" }, headers: { etag: '"1"' } }
const fresh = { json: { name: "new" } }

it.effect.each([
  [{ [`${P}stale-if-error`]: "1d" }, [old, { status: 503 }], ["old", "old"]],
  [{ [`${P}stale-while-revalidate`]: "1d" }, [old, fresh], ["old", "old"]],
  [{ [`${P}revalidate`]: true }, [old, { status: 304 }], ["old", "old"]],
  [{ [`${P}expire-missing-after`]: "1d" }, [{}, fresh], []],
  [{}, [old, fresh], ["old", "new"]]
])("passes %j to the cache", ([options, replies, names]) =>
  Effect.gen(function* () {
    const rows = Stream.concat(
      Stream.make({ id: "a" }),
      Stream.fromEffect(Effect.delay(Effect.succeed({ id: "a" }), "12 hours"))
    )
    const { value } = yield* lookup({ ...cache, [`${P}expire-after-write`]: "1s", ...options }, { rows, replies })
    expect(value.map(({ name }) => name)).toEqual(names)
  })
)

it.effect("splits a request that is refused with one of the split codes", () =>
  Effect.gen(function* () {
    const replies = ({ query }) =>
      query.getAll("id").includes("x") ? { status: 409 } : { json: query.getAll("id").map((id) => ({ id, name: id })) }
    const options = { [`${L}batch.max-keys`]: 4, [`${L}continue-on-error`]: true, [`${L}batch.split-codes`]: 409 }
    const { value } = yield* lookup(options, { rows: ids("a", "x", "b"), replies })
    expect(value).toEqual([{ name: "a" }, { name: "b" }])
    const { error } = yield* explainLookup({ ...options, [`${L}batch.split-codes`]: "4" })
    expect(error.message).toContain("split-codes")
  })
)

it.effect("skips only the key whose row cannot be decoded", () =>
  Effect.gen(function* () {
    const replies = ({ query }) => ({ json: query.getAll("id").map((id) => ({ id, name: id === "2" ? "many" : 7 })) })
    const options = { [`${B}max-keys`]: 4, [`${L}continue-on-error`]: true }
    const job = { columns: "id STRING, name INT", rows: ids("1", "2", "3", "4"), replies }
    const { value, requests } = yield* lookup(options, job)
    expect(value).toEqual(Array(3).fill({ name: 7 }))
    expect(requests.map(({ query }) => query.getAll("id").join("")).sort()).toEqual(["1", "12", "1234", "2", "34"])
  })
)
