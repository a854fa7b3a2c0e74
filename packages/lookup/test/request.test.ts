import { describe, expect, it } from "@effect/vitest"
import { Effect, Option, Schema } from "effect"
import { Format, HttpLookup, QueryCreator } from "effect-http-connector"
import { Item, setup } from "./setup.ts"

const Key = Schema.Struct({ id: Schema.Number, name: Schema.String })
const sent = (options, key = { id: 1, name: 'a "b"' }) =>
  Effect.gen(function* () {
    const { api, lookup } = yield* setup([{ json: { id: "x" } }], { key: Key, ...options })
    yield* lookup.get(key)
    return api.requests[0]
  })

describe("requests", () => {
  it.scoped("puts the key in the query of a GET", () =>
    Effect.gen(function* () {
      const request = yield* sent({ url: "http://api.test/items?v=2", headers: { "X-App": "one" } })
      expect(request).toMatchObject({ method: "GET", path: "/items?v=2&id=1&name=a+%22b%22", body: "" })
      expect(request.headers).toEqual({ accept: "application/json", "x-app": "one" })
    })
  )

  it.scoped.each(["post", "PUT", "PATCH", "DELETE", "QUERY"])("puts the key in the JSON body of a %s", (method) =>
    Effect.gen(function* () {
      const request = yield* sent({ method })
      expect(request).toMatchObject({
        method: method.toUpperCase(),
        path: "/items",
        body: '{"id":1,"name":"a \\"b\\""}'
      })
      expect(request.headers["content-type"]).toBe("application/json")
    })
  )

  it.scoped("fills placeholders and sends only the other fields", () =>
    Effect.gen(function* () {
      const url = "http://api.test/items/{name}/x"
      expect((yield* sent({ url }, { id: 1, name: "../admin" })).path).toBe("/items/..%2Fadmin/x?id=1")
      expect((yield* sent({ url, method: "POST" })).body).toBe('{"id":1}')
      const error = yield* Effect.flip(sent({ url }, { id: 1, name: ".." }))
      expect(error).toMatchObject({ _tag: "FatalError", reason: "InvalidRequest", attempts: 0 })
    })
  )

  it.scoped("encodes the key by its schema", () =>
    Effect.gen(function* () {
      const key = Schema.Struct({
        id: Schema.BigIntFromSelf,
        at: Schema.Date,
        tags: Schema.Array(Schema.String),
        area: Schema.Struct({ zip: Schema.String }),
        page: Schema.optional(Schema.Number)
      })
      const value = { id: 2n ** 63n - 1n, at: new Date(0), tags: ["a", "b"], area: { zip: "1" }, other: "no" }
      expect((yield* sent({ key }, value)).path).toBe(
        "/items?id=9223372036854775807&at=1970-01-01T00%3A00%3A00.000Z&tags=a&tags=b&area.zip=1"
      )
      expect((yield* sent({ key, method: "POST" }, value)).body).toBe(
        '{"id":9223372036854775807,"at":"1970-01-01T00:00:00.000Z","tags":["a","b"],"area":{"zip":"1"}}'
      )
      expect((yield* Effect.flip(sent({}, { id: "1", name: "a" }))).message).toMatch(/id.*not sent/)
    })
  )

  it.scoped("fills a body template with JSON values", () =>
    Effect.gen(function* () {
      const query = QueryCreator.template('{"match": {"n": {{name}}, "ids": [{{id}}, {{id}}]}}')
      expect((yield* sent({ method: "POST", query })).json()).toEqual({ match: { n: 'a "b"', ids: [1, 1] } })
    })
  )

  it.scoped("sends a form", () =>
    Effect.gen(function* () {
      expect(yield* sent({ method: "POST", query: QueryCreator.form })).toMatchObject({
        body: "id=1&name=a+%22b%22",
        headers: { "content-type": "application/x-www-form-urlencoded" }
      })
    })
  )

  it.scoped("keeps a key inside its Elasticsearch phrase", () =>
    Effect.gen(function* () {
      const request = yield* sent({ query: QueryCreator.elasticsearch }, { id: 1, name: 'x" OR a:*\\&b' })
      expect(request.path).toMatch(/^\/items\?q=id:%221%22%20AND%20name:%22/)
      expect([...request.query]).toEqual([["q", 'id:"1" AND name:"x\\" OR a:*\\\\&b"']])
    })
  )

  it.scoped("takes the user's own query creator", () =>
    Effect.gen(function* () {
      const query = (key) => ({
        placeholders: { shard: key.id % 4 },
        parameters: { find: key.name },
        queryString: "raw=a:b c",
        body: "<key/>",
        contentType: "text/xml"
      })
      expect(yield* sent({ url: "http://api.test/{shard}", method: "POST", query })).toMatchObject({
        path: "/1?find=a+%22b%22&raw=a:b%20c",
        body: "<key/>",
        headers: { "content-type": "text/xml" }
      })
    })
  )

  it.scoped.each([
    [{ url: "api.test" }, "url: expected a URL"],
    [{ url: "http://api.test/{nope}" }, "{nope} is not a key field; the key has id"],
    [{ key: Schema.String }, "key: expected a struct"],
    [{ method: "G T" }, "method"],
    [{ headers: { a: "1\r\nb: 2" } }, "line break"],
    [{ query: QueryCreator.template("{{nope}}") }, "{{nope}} is not a key field"],
    [{ query: QueryCreator.template("<a {{id}}=''/>"), key: Schema.Struct({ id: Schema.String }) }, "line 1, column 4"],
    [{ timeout: -1 }, "timeout"],
    [{ readAhead: 0 }, "readAhead"],
    [{ status: { ignored: "4X" } }, "status.ignored"]
  ])("refuses wrong options before any request (%#)", ([options, message]) =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(setup([], options))
      expect(error._tag).toBe("ConfigurationError")
      expect(error.message).toContain(message)
    })
  )
})

describe("responses", () => {
  const rows = (reply, options) => Effect.flatMap(setup([reply], options), ({ lookup }) => lookup.getAll({ id: "1" }))

  it.scoped("gives one row, or a list", () =>
    Effect.gen(function* () {
      const { lookup } = yield* setup([{ json: [{ id: "a" }, null, { id: "b" }] }], { result: "array" })
      expect(yield* lookup.getAll({ id: "1" })).toEqual([{ id: "a" }, { id: "b" }])
      expect(yield* HttpLookup.get(lookup, { id: "1" })).toEqual(Option.some({ id: "a" }))
    })
  )

  it.scoped("follows root and field paths", () =>
    Effect.gen(function* () {
      const reply = { json: { data: { deep: { code: "z" } } } }
      expect(yield* rows(reply, { root: "$.data", fields: { id: "$.deep.code" } })).toEqual([{ id: "z" }])
    })
  )

  it.scoped("asks for and reads another format", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup([{ body: "a\nb\n" }], { format: Format.csv(), result: "array" })
      expect(yield* lookup.getAll({ id: "1" })).toEqual([{ id: "a" }, { id: "b" }])
      expect(api.requests[0].headers.accept).toContain("text/csv")
    })
  )

  it.scoped.each([{}, { body: " \r\n" }, { status: 204 }])("gives no row for %j", (reply) =>
    Effect.map(rows(reply), (found) => expect(found).toEqual([]))
  )

  it.scoped("sends nothing for a null key", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup([], { key: Item })
      for (const key of [null, undefined, { id: null }, {}]) expect(yield* lookup.get(key)).toEqual(Option.none())
      expect(api.requests).toEqual([])
    })
  )

  it.scoped("fails a get on an ignored status, and does not retry a wrong body", () =>
    Effect.gen(function* () {
      const ignored = yield* Effect.flip(rows({ status: 404, body: "gone" }, { status: { ignored: "404" } }))
      expect(ignored).toMatchObject({ _tag: "IgnoredError", status: 404, body: "gone" })
      const wrong = yield* Effect.flip(rows({ json: { id: 5 } }))
      expect(wrong).toMatchObject({ _tag: "DecodeError", attempts: 1, status: 200, body: '{"id":5}' })
      expect(wrong.detail).toContain("id")
    })
  )
})
