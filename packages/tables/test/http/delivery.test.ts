import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Logger, Stream } from "effect"
import { HttpSink } from "effect-http-connector"
import { FlinkOptions, Sql, SqlPlugins } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"

const table = (options, url = "http://api.test/in") =>
  `CREATE TABLE S (id BIGINT, account STRING) WITH ('connector' = 'http-sink', 'format' = 'json', 'url' = '${url}',
   'http.sink.retry-strategy.type' = 'fixed-delay', 'http.sink.retry-strategy.fixed-delay.delay' = '20ms'
   ${Object.entries(options)
     .map(([key, value]) => `, 'http.sink.${key}' = '${value}'`)
     .join("")});`

const threeRows = "INSERT INTO S VALUES (1, 'a'), (9007199254740993, 'a'), (3, 'b')"

const run = (sql, script) =>
  Effect.gen(function* () {
    const api = yield* ScriptedTransport.make(script)
    const counts = yield* Effect.provide(Sql.run(sql), [api.layer, Logger.remove(Logger.defaultLogger)])
    return { counts, api, bodies: api.requests.map(({ body }) => body) }
  })

const refusingBig = (status) => (request) => ({ status: request.body.includes("993") ? status : 200 })

describe("delivery options", () => {
  it.scopedLive.each(["http://api.test/in", "http://api.test/{account}"])(
    "dead-letters rows for %s, and SQL sends them again",
    (url) =>
      Effect.gen(function* () {
        const folder = mkdtempSync(join(tmpdir(), "letters-"))
        yield* Effect.addFinalizer(() => Effect.sync(() => rmSync(folder, { recursive: true })))
        const path = join(folder, "dead.ndjson")
        const { counts } = yield* run(table({ "dead-letter.path": path }, url) + threeRows, refusingBig(422))
        expect(counts).toMatchObject({ rowsWritten: 2, deadLettered: 1 })
        expect(readFileSync(path, "utf8")).toMatch(
          /^{"version":1,"record":{"id":9007199254740993,"account":"a"},"error":.*"status":422/
        )
        const again = `CREATE TABLE D (record ROW<id BIGINT, account STRING>) WITH ('connector' = 'filesystem', 'format' = 'json', 'path' = '${path}');
        ${table({})} INSERT INTO S SELECT record.* FROM D`
        expect((yield* run(again, [{}])).bodies).toEqual(['[{"id":9007199254740993,"account":"a"}]'])
      })
  )

  it.live("drops and counts, splitting on the listed codes", () =>
    Effect.gen(function* () {
      expect((yield* run(table({ "on-failure": "drop" }) + threeRows, refusingBig(409))).counts).toMatchObject({
        dropped: 3,
        failures: 1
      })
      const split = yield* run(table({ "on-failure": "drop", "split-codes": "409" }) + threeRows, refusingBig(409))
      expect(split.counts).toMatchObject({ dropped: 1, rowsWritten: 2 })
    })
  )

  it.live("keeps a key's order, and takes idempotency keys from columns", () =>
    Effect.gen(function* () {
      const options = {
        "writer.request.mode": "single",
        "order-by": "account",
        "idempotency-header": "X-Once",
        "idempotency-key": "id"
      }
      const { api } = yield* run(table(options) + threeRows, [{ status: 503 }, {}])
      expect(api.requests.map(({ headers }) => headers["x-once"]).filter((id) => id !== "3")).toEqual([
        "1",
        "1",
        "9007199254740993"
      ])
    })
  )

  it.live("writes and reads Elasticsearch's bulk API", () =>
    Effect.gen(function* () {
      const items = [201, 201, 429].map((status) => ({ index: { status } }))
      const script = [{ json: { errors: true, items } }, { json: { errors: false } }]
      const { bodies } = yield* run(
        table({ "item-results": "elasticsearch", "elasticsearch.id": "id" }) + threeRows,
        script
      )
      expect(bodies[1]).toBe('{"index":{"_id":"3"}}\n{"id":3,"account":"b"}\n')
    })
  )

  it.live("reads items through a plugin", () =>
    Effect.gen(function* () {
      const create = () => (_, rows) => rows.flatMap(({ id }, index) => (id === 3n ? [{ index, status: 400 }] : []))
      const job = run(table({ "item-results": "mine", "on-failure": "drop" }) + threeRows, [{}])
      const { counts } = yield* Effect.provide(
        job,
        SqlPlugins.layer({ kind: "item-results", identifier: "mine", create })
      )
      expect(counts).toMatchObject({ rowsWritten: 2, dropped: 1 })
    })
  )

  it.effect.each([
    [{ "order-by": "acount" }, "no column acount. Did you mean account?"],
    [{ "idempotency-key": "id" }, "it needs 'idempotency-header'"],
    [{ "idempotency-header": "a b" }, "not a header name"],
    [{ "dead-letter.path": "x", "on-failure": "drop" }, "remove one"],
    [{ "split-codes": "4X" }, "not a code"],
    [{ "item-results": "elastisearch" }, "Did you mean elasticsearch?"],
    [{ "elasticsearch.id": "id" }, "it needs 'item-results'"]
  ])("refuses %j", ([options, message]) =>
    Effect.map(Effect.flip(Sql.explain(table(options))), (error) => expect(error.problem).toContain(message))
  )

  it.scoped("means fields of the record outside SQL", () =>
    Effect.gen(function* () {
      const api = yield* ScriptedTransport.make([{}])
      const { options } = yield* FlinkOptions.sink({
        url: "http://api.test/",
        format: "json",
        "http.sink.idempotency-header": "X-Once",
        "http.sink.idempotency-key": "id"
      })
      yield* Stream.run(Stream.make({ id: 7 }), yield* Effect.provide(HttpSink.make(options), api.layer))
      expect(api.requests[0].headers["x-once"]).toBe("7")
    })
  )
})
