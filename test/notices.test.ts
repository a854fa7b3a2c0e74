import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Effect, Redacted, Schema, Stream, TestContext } from "effect"
import { Format, HttpLookup, HttpSink } from "effect-http-connector"
import { Sql } from "effect-http-connector/sql"
import { describe, expect, it, onTestFinished } from "vitest"
import { resolveSink } from "../packages/kafka/src/sink/options.ts"
import { lookupCounts, observe, sink, table } from "../packages/tables/test/http/setup.ts"

const url = "http://api.test/items"
const run = (effect) => Effect.runPromise(Effect.provide(effect, TestContext.TestContext))
const observed = (effect, replies = [{}]) => run(observe(Effect.scoped(effect), { replies }))

describe("a raw record that is not one line", () => {
  const send = (records, options) =>
    observed(
      Effect.flatMap(HttpSink.make({ url, format: Format.raw(), ...options }), (output) =>
        Stream.run(Stream.fromIterable(records), output)
      )
    )
  const warning = "a raw record holds a line break, so a reader of lines sees several records. This is said only once"

  it.each([
    ["text", ["a\nb", "c\nd"]],
    ["bytes", [Buffer.from("a\nb"), Buffer.from("c\nd")]]
  ])("of %s is sent in a batch, and warned of once", async (_, records) => {
    const { bodies, logs } = await send(records)
    expect(bodies).toEqual(["a\nb\nc\nd\n"])
    expect(logs).toBe(`POST ${url}: ${warning}`)
  })

  it("is warned of without the secrets of the address", async () => {
    const { logs } = await send(["a\rb"], { url: Redacted.make("http://api.test/hunter2?key=hunter2") })
    expect(logs).toContain(warning)
    expect(logs).not.toContain("hunter2")
  })

  it("is not warned of in a request or a Kafka message of its own", async () => {
    const { bodies, logs } = await send(["a\nb", " "], { mode: "single" })
    expect([bodies, logs]).toEqual([["a\nb", " "], ""])
    const notices = []
    const options = { brokers: ["127.0.0.1:9092"], topic: "t", format: Format.raw() }
    expect(resolveSink(options, (notice) => notices.push(notice)).value("a\nb")).toBe("a\nb")
    expect(notices).toEqual([])
  })

  it("is warned of by an HTTP table", async () => {
    const { bodies, logs } = await run(sink({ format: "raw" }, { columns: "s STRING", rows: [{ s: "a\nb" }] }))
    expect(bodies).toEqual(["a\nb\n"])
    expect(logs).toContain(warning)
  })

  it("is warned of by a file table, with its row", async () => {
    const folder = mkdtempSync(join(tmpdir(), "notices-"))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const path = join(folder, "out.txt")
    const script = `${table("T", "s STRING", { connector: "filesystem", path, format: "raw" })}
      INSERT INTO T VALUES ('a'), ('b\nc'), ('')`
    const { logs } = await Effect.runPromise(observe(Sql.run(script), { live: true }))
    expect(readFileSync(path, "utf8")).toBe("a\nb\nc\n\n")
    expect(logs.split("\n")).toEqual([
      `${path}: row 2: ${warning}`,
      expect.stringMatching(/row 3: a raw record is blank/)
    ])
  })
})

describe("a format of the user's own", () => {
  const echoing = {
    ...Format.raw(),
    decoder:
      (_, { notify }) =>
      (payload) => {
        notify({ kind: "nulled", message: `cannot read ${payload.text()}`, line: 7 })
        notify({ kind: "other", message: "an old version" })
        return [payload.text()]
      }
  }

  it("has each kind of notice logged once by a lookup, without a secret that the server echoes", async () => {
    const options = {
      url: `${url}/{id}`,
      key: Schema.Struct({ id: Schema.Number }),
      response: Schema.String,
      headers: { authorization: "Bearer hunter2hunter2" },
      format: echoing
    }
    const asking = Effect.flatMap(HttpLookup.make(options), (lookup) =>
      Effect.forEach([1, 2], (id) => lookup.get({ id }))
    )
    const { logs, requests } = await observed(asking, [{ body: "hunter2hunter2" }])
    expect(requests).toHaveLength(2)
    expect(logs.split("\n")).toEqual([
      expect.stringMatching(/^GET http:\/\/api\.test\/items\/1: line 7: cannot read /),
      expect.stringMatching(/items\/1: an old version/)
    ])
    expect(logs).not.toContain("hunter2")
  })
})

it("a join counts what was made NULL or skipped in each response", async () => {
  const job = {
    columns: "id STRING, name STRING, n INT",
    select: "CAST(t.n AS STRING)",
    rows: [{ id: "a" }, { id: "b" }],
    replies: [{ json: [{ n: "x" }, 7] }]
  }
  const options = { "json.ignore-parse-errors": true, "http.source.lookup.result-type": "array" }
  const { value, logs } = await run(lookupCounts(options, job))
  expect(value).toMatchObject({ rowsWritten: 2, skipped: 2, valuesMadeNull: 2 })
  expect(logs.match(/said only once/g)).toHaveLength(2)
})
