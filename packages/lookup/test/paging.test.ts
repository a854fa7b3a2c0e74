import { describe, expect, it } from "@effect/vitest"
import { Effect, FastCheck, Fiber, Layer, Schema, Stream, TestClock } from "effect"
import { AuthLayer, CacheLayer, Format, HttpLookup, Pagination, QueryCreator } from "effect-http-connector"
import { ScriptedTransport } from "effect-http-connector/testing"
import { nextLinkIn } from "../src/paging/linkHeader.ts"
import { after, byId, collect, Item, setup } from "./setup.ts"

const items = (...ids) => ids.map((id) => byId(String(id)))
const linked = (link, ...ids) => ({ json: items(...ids), headers: link ? { link: `<${link}>; rel="next"` } : {} })
const endless = (_request, index) => linked(`?p=${index + 2}`, index)
const byLink = { pagination: Pagination.linkHeader() }
const byCursor = (options = {}) => ({ root: "$.data", pagination: Pagination.cursor({ path: "$.next", ...options }) })
const key = byId("k")

const observed = (api, result) => ({
  rows: result.right?.map(({ id }) => id).join(""),
  error: result.left,
  requests: api.requests,
  paths: api.requests.map(({ path }) => path),
  bodies: api.requests.map(({ body }) => body)
})

const ask = (script, options, layer = Layer.empty) =>
  Effect.gen(function* () {
    const { api, lookup } = yield* setup(script, options, layer)
    return observed(api, yield* after("1 hour", Effect.either(lookup.getAll(key))))
  })

const refusal = (words) => ({ _tag: "FatalError", reason: "Pagination", message: expect.stringContaining(words) })

describe("the Link header", () => {
  it.each([
    ['<a>; rel="prev", <b>; rel="next"', "b"],
    ["<a?ids=1,2;x>;REL = Next", "a?ids=1,2;x"],
    ['<a>; title="x, <c>; rel=next \\" y"; rel=last, <b>; crossorigin; rel="last next"', "b"],
    ['<a>; rel=prev; rel=next, <c>; rel="next-archive", <d>; rel=next; anchor="#x"', undefined],
    ["</caf\xc3\xa9>; rel=next;", "/café"],
    ["", undefined]
  ])("%s", (header, link) => expect(nextLinkIn(header)).toBe(link))

  it.each(["/a; rel=next", '<a>; title="x; rel=next', "<a; rel=next"])("refuses %s", (header) =>
    expect(() => nextLinkIn(header)).toThrow("cannot be read")
  )

  it("is not misled by any quoted text", () => {
    const text = FastCheck.array(FastCheck.constantFrom('"', "\\", ",", ";", "<x>", "rel=next", " "))
    const finds = (parts) => nextLinkIn(`<a>; title=${JSON.stringify(parts.join(""))}; rel=prev, <b>; rel=next`) === "b"
    FastCheck.assert(FastCheck.property(text, finds), { seed: 5 })
  })
})

describe("links", () => {
  it.scoped("are followed when relative, and past an empty page", () =>
    Effect.gen(function* () {
      const script = [linked("?p=2", 1, 2), linked("v2/items#x"), linked("http://api.test:80/z", 3), linked("", 4)]
      const { rows, paths } = yield* ask(script, byLink)
      expect([rows, paths]).toEqual(["1234", ["/items?id=k", "/items?p=2", "/v2/items", "/z"]])
    })
  )

  it.scoped.each([null, "", false, undefined])("in the body end at %j", (next) =>
    Effect.gen(function* () {
      const script = [{ json: { data: items(1), next: "/b" } }, { json: { data: items(2), next } }]
      const { rows } = yield* ask(script, { root: "$.data", pagination: Pagination.nextUrl({ path: "$.next" }) })
      expect(rows).toBe("12")
    })
  )

  it.scoped.each([
    ["http://other.test/SECRET?t=SECRET", "another origin, http://other.test"],
    ["//api.test:81/?SECRET", "another origin"],
    ["https://api.test/", "another origin"],
    ["mailto:SECRET", "no HTTP URL"],
    [{ href: "SECRET" }, "is not text"],
    ["?id=k", "loop"]
  ])("refuse %j without repeating it", ([next, words]) =>
    Effect.gen(function* () {
      const options = { root: "$.data", pagination: Pagination.nextUrl({ path: "$.next" }) }
      const { error, paths } = yield* ask([{ json: { next, data: items(1) } }], options)
      expect(error).toMatchObject(refusal(words))
      expect(error.message + JSON.stringify(error)).not.toContain("SECRET")
      expect(paths).toHaveLength(1)
    })
  )

  it.scoped("stay out of a decode error", () =>
    Effect.gen(function* () {
      const { error } = yield* ask([{ json: { next: "SECRET", data: [{ id: 1 }] } }], byCursor())
      expect(error).toMatchObject({ _tag: "DecodeError", detail: expect.stringMatching(/^page 1: row 1/), body: "" })
    })
  )

  it.scoped("do not send an echoed API key twice", () =>
    Effect.gen(function* () {
      const auth = AuthLayer.apiKey({ query: "key", key: "SECRET" })
      const { paths } = yield* ask([linked("?key=SECRET&p=2", 1), linked("", 2)], byLink, auth)
      expect(paths).toEqual(["/items?id=k&key=SECRET", "/items?p=2&key=SECRET"])
    })
  )
})

describe("cursors", () => {
  const pages = (...cursors) => [...cursors, "null"].map((next) => ({ body: `{"data":[{"id":"x"}],"next":${next}}` }))

  it.scoped("keep every digit, are escaped, and replace the URL's own", () =>
    Effect.gen(function* () {
      const options = { ...byCursor({ parameter: "after" }), url: "http://api.test/items?after=*&a=%7e" }
      const { rows, paths } = yield* ask(pages("12345678901234567890", '"a+b&c=#"', "0"), options)
      expect(rows).toBe("xxxx")
      expect(paths.slice(1)).toEqual(
        ["12345678901234567890", "a%2Bb%26c%3D%23", "0"].map((cursor) => `/items?a=%7e&id=k&after=${cursor}`)
      )
    })
  )

  it.scoped("go into a JSON body or a form", () =>
    Effect.gen(function* () {
      const options = { ...byCursor({ parameter: "page.after", location: "body" }), method: "POST" }
      const json = yield* ask(pages('[12345678901234567890,"\\""]'), options)
      expect(json.bodies[1]).toBe('{"id":"k","page":{"after":[12345678901234567890,"\\""]}}')
      const form = yield* ask(pages('"a&b"'), { ...options, query: QueryCreator.form })
      expect(form.bodies[1]).toBe("id=k&page.after=a%26b")
    })
  )

  it.scoped("that repeat, or fit no query, are refused", () =>
    Effect.gen(function* () {
      expect((yield* ask(pages("1", "2", "1"), byCursor())).error).toMatchObject(
        refusal("page 3: the pages form a loop")
      )
      expect((yield* ask(pages("{}"), byCursor())).error).toMatchObject(refusal("neither text nor a number"))
    })
  )
})

describe("page numbers and offsets", () => {
  const all = items(1, 2, 3, 4, 5)
  const capped = (list) => (request) => {
    const from = request.query.has("page") ? (request.query.get("page") - 1) * 2 : Number(request.query.get("offset"))
    return { json: list.slice(from, from + 2) }
  }

  it.scoped("fail a result whose pages are larger in all than maxResultBytes", () =>
    Effect.gen(function* () {
      const pagination = Pagination.page({ size: 100, sizeParameter: "limit" })
      expect((yield* ask(capped(all), { pagination, maxResultBytes: 58 })).rows).toBe("12345")
      const { error } = yield* ask(capped(all), { pagination, maxResultBytes: 57 })
      expect(error).toMatchObject(refusal("page 3: the result has more bytes than the 57 that maxResultBytes allows"))
    })
  )

  it.scoped.each([Pagination.page, Pagination.offset])("lose nothing to a server that caps the size", (way) =>
    Effect.gen(function* () {
      const pagination = way({ size: 100, sizeParameter: "limit" })
      const { rows, paths } = yield* ask(capped(all), { pagination, maxPages: 3 })
      expect([rows, paths.length]).toEqual(["12345", 4])
      expect(paths[3]).toMatch(/^\/items\?id=k&limit=100&(page=4|offset=5)$/)
      expect((yield* ask(capped(all), { pagination, maxPages: 2 })).error).toMatchObject(refusal("than the 2"))
    })
  )

  it.scoped("count the nulls in a list", () =>
    Effect.gen(function* () {
      const { rows } = yield* ask(capped([all[0], null, null, null, all[1]]), { pagination: Pagination.offset() })
      expect(rows).toBe("12")
    })
  )

  it.scoped("start where the URL says, and stop at a short page if told to", () =>
    Effect.gen(function* () {
      const pagination = Pagination.page({ size: 2, stopAtShortPage: true })
      const { rows, paths } = yield* ask(capped(all), { pagination, url: "http://api.test/items?page=2" })
      expect([rows, paths]).toEqual(["345", ["/items?id=k&page=2", "/items?id=k&page=3"]])
      const bad = yield* ask(capped(all), { pagination, url: "http://api.test/items?page=x" })
      expect(bad.error).toMatchObject({ ...refusal("no whole number"), attempts: 0 })
    })
  )

  it.scoped("notice a server that ignores the parameter", () =>
    Effect.gen(function* () {
      const script = (_request, index) => ({ json: { at: index, data: all } })
      const { error, paths } = yield* ask(script, { root: "$.data", pagination: Pagination.page() })
      expect(error).toMatchObject(refusal("seems to ignore page"))
      expect(paths).toHaveLength(2)
    })
  )

  it.scoped("page CSV, and give no row for an empty first page", () =>
    Effect.gen(function* () {
      const options = { format: Format.csv({ header: true }), pagination: Pagination.offset({ first: 1 }) }
      const { rows, paths } = yield* ask([{ body: "id\na\nb\n" }, { body: "id\n" }], options)
      expect([rows, paths[1]]).toEqual(["ab", "/items?id=k&offset=3"])
      expect(yield* ask([{ status: 204 }], { pagination: Pagination.page() })).toMatchObject({ rows: "" })
    })
  )
})

describe("a paged lookup", () => {
  it.scoped("retries each page by itself, and reports that page", () =>
    Effect.gen(function* () {
      const down = [{ status: 503 }, { status: 503 }, { status: 503 }]
      expect((yield* ask([...down, linked("/b", 1), ...down, linked("", 2)], byLink)).rows).toBe("12")
      const { error } = yield* ask([...down, linked("/b?token=SECRET", 1), { status: 503 }], byLink)
      expect(error).toMatchObject({ attempts: 4, detail: "page 2", url: "http://api.test/b?token=***" })
    })
  )

  it.scoped("caches only a complete result", () =>
    Effect.gen(function* () {
      const script = [linked("/b", 1), { status: 400 }, linked("/b", 1), linked("", 2)]
      const { api, lookup } = yield* setup(script, byLink, CacheLayer.memory({ maxRows: 10 }))
      expect((yield* Effect.flip(lookup.getAll(key))).status).toBe(400)
      expect([yield* lookup.getAll(key), yield* lookup.getAll(key)]).toEqual([items(1, 2), items(1, 2)])
      expect(api.requests).toHaveLength(4)
    })
  )

  it.scoped("is never revalidated, since one page's ETag says nothing of the others", () =>
    Effect.gen(function* () {
      const cache = CacheLayer.memory({ maxRows: 10, expireAfterWrite: "1 second", revalidate: true })
      const { api, lookup } = yield* setup([{ json: items(1), headers: { etag: '"a"' } }], byLink, cache)
      yield* after("1 minute", lookup.getAll(key))
      yield* lookup.getAll(key)
      expect(api.requests.map(({ headers }) => headers["if-none-match"])).toEqual([undefined, undefined])
    })
  )

  it.scoped("pages a request for several keys, and sorts the rows by key", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup([linked("/b", "b", "a"), linked("", "a")], {
        ...byLink,
        batch: { maxKeys: 2 }
      })
      const rows = yield* after(
        "1 second",
        Effect.forEach(items("a", "b"), (id) => lookup.getAll(id), { concurrency: 2 })
      )
      expect(rows).toEqual([items("a", "a"), items("b")])
      expect(api.requests.map(({ path }) => path)).toEqual(["/items?id=a&id=b", "/b"])
    })
  )

  it.scoped("counts each page against the rate limit", () =>
    Effect.gen(function* () {
      const { requests } = yield* ask([linked("/b", 1), linked("/c", 2), linked("", 3)], {
        ...byLink,
        rateLimit: "1/s"
      })
      expect(requests.map(({ at }) => Math.round(at / 1000))).toEqual([0, 1, 2])
    })
  )

  it.scoped("ignores a status on the first page only", () =>
    Effect.gen(function* () {
      const options = { ...byLink, status: { ignored: "404" } }
      expect((yield* ask([{ status: 404 }], options)).error._tag).toBe("IgnoredError")
      expect((yield* ask([linked("/b", 1), { status: 404 }], options)).error).toMatchObject(refusal("incomplete"))
    })
  )

  it.scoped("stops at 100 pages", () =>
    Effect.gen(function* () {
      const { api, lookup } = yield* setup(endless, byLink)
      expect(yield* Effect.flip(lookup.getAll(key))).toMatchObject(refusal("more pages than the 100"))
      expect(api.requests).toHaveLength(100)
    })
  )

  it.scoped("has one row timeout over all pages, which aborts the page under way", () =>
    Effect.gen(function* () {
      const slow = (request, index) => ({ ...endless(request, index), delay: "2 seconds" })
      const { error, requests } = yield* ask(slow, { ...byLink, rowTimeout: "5 seconds" })
      expect(error).toMatchObject({ reason: "RowTimeout", attempts: 1 })
      expect(requests.map(({ aborted }) => aborted)).toEqual([false, false, true])
    })
  )

  it.scoped("takes a function", () =>
    Effect.gen(function* () {
      const pagination = ({ number, rowCount, response }) =>
        number === 1 ? { url: "/b?id=1", parameters: { id: response.header("x-next"), seen: rowCount } } : undefined
      const script = [{ json: items(1), headers: { "x-next": "a&b" } }, { json: items(2) }]
      expect(yield* ask(script, { pagination })).toMatchObject({
        rows: "12",
        paths: ["/items?id=k", "/b?id=a%26b&seen=1"]
      })
      expect((yield* ask(script, { pagination: async () => undefined })).error).toMatchObject(refusal("no promise"))
      expect((yield* ask(script, { pagination: () => JSON.parse("{") })).error).toMatchObject(refusal("JSON"))
    })
  )

  it.scoped.each([
    [{ maxPages: 2 }, "maxPages"],
    [{ maxResultBytes: 2 }, "maxResultBytes"],
    [{ ...byLink, maxResultBytes: 0 }, "maxResultBytes"],
    [{ ...byLink, maxPages: 0 }, "maxPages"],
    [{ ...byLink, result: "single" }, "result"],
    [{ pagination: "page" }, "pagination"],
    [{ pagination: Pagination.nextUrl({ path: "next" }) }, "pagination.path"],
    [{ pagination: Pagination.page({ size: 5 }) }, "pagination.size"],
    [{ pagination: Pagination.page({ sizeParameter: "n" }) }, "pagination.sizeParameter"],
    [{ pagination: Pagination.offset({ first: -1 }) }, "pagination.first"],
    [{ pagination: Pagination.offset(), root: "$[?@.open]" }, "root"]
  ])("refuses %j", ([options, option]) =>
    Effect.gen(function* () {
      expect(yield* Effect.flip(setup([{}], options))).toMatchObject({ _tag: "ConfigurationError", option })
    })
  )
})

describe("a scan", () => {
  const scanning = (script, options = byLink) =>
    Effect.map(ScriptedTransport.make(script), (api) => ({
      api,
      rows: Stream.provideLayer(
        HttpLookup.scan({ url: "http://api.test/items", response: Item, ...options }),
        api.layer
      )
    }))

  it.effect("asks for a page only when it is needed, and has no cap", () =>
    Effect.gen(function* () {
      const { api, rows } = yield* scanning(endless)
      expect(yield* collect(Stream.take(rows, 300))).toHaveLength(300)
      expect(api.requests).toHaveLength(300)
      expect(yield* collect(Stream.take(rows, 1))).toHaveLength(1)
      expect(api.requests[300].path).toBe("/items")
    })
  )

  it.effect("outlasts any row timeout, and aborts its request when interrupted", () =>
    Effect.gen(function* () {
      const { api, rows } = yield* scanning((request, index) => ({ ...endless(request, index), delay: "20 seconds" }))
      const fiber = yield* Effect.fork(Stream.runDrain(rows))
      yield* TestClock.adjust("250 seconds")
      yield* Fiber.interrupt(fiber)
      expect([api.requests.length, api.requests.at(-1).aborted, api.inFlight]).toEqual([13, true, 0])
    })
  )

  it.effect("gives the rows that came before it fails", () =>
    Effect.gen(function* () {
      const { rows } = yield* scanning(endless, { ...byLink, maxPages: 2 })
      const [a, b, end] = yield* collect(Stream.either(rows))
      expect([a.right, b.right]).toEqual(items(0, 1))
      expect(end.left).toMatchObject(refusal("more pages"))
    })
  )

  it.effect("is one request without pagination, and has no key", () =>
    Effect.gen(function* () {
      const { api, rows } = yield* scanning([{ json: [1, 2] }], { response: Schema.Number, method: "POST", body: "{}" })
      expect(yield* collect(rows)).toEqual([1, 2])
      expect(api.requests).toMatchObject([{ body: "{}", headers: { "content-type": "application/json" } }])
      const keyed = yield* scanning([{}], { url: "http://api.test/{id}" })
      expect((yield* Effect.flip(collect(keyed.rows))).message).toContain("no key to fill {id}")
    })
  )
})
