import { createServer } from "node:http"
import { text } from "node:stream/consumers"
import { Format } from "@http-connector/formats"
import { FileSource } from "@http-connector/pipeline"
import { Effect, Logger, Schema, Stream } from "effect"
import { describe, expect, it, onTestFinished } from "vitest"
import { fileWith, read, run, table } from "../filesystem/setup.ts"
import { payloadOf } from "./harness.ts"

const columns = "id INT, name STRING"
const Person = Schema.Struct({ id: Schema.optional(Schema.Number), name: Schema.optional(Schema.String) })

const inSql = (content, root) =>
  read({ path: fileWith(content), format: "json", ...(root && { "json.root": root }) }, columns)

const inLibrary = async (content, root) => {
  const [rows, logs] = [[], []]
  const error = await FileSource.json(fileWith(content), Person, { root })
    .open(undefined)
    .pipe(
      Effect.flatMap(({ segments }) =>
        Stream.runForEach(
          Stream.mapConcat(segments, ({ records }) => records),
          ({ id, name }) => Effect.sync(() => rows.push([id ?? null, name ?? null]))
        )
      ),
      Effect.scoped,
      Effect.match({ onFailure: ({ message }) => message, onSuccess: () => undefined }),
      Effect.provide(
        Logger.replace(
          Logger.defaultLogger,
          Logger.make(({ message }) => logs.push(String(message)))
        )
      ),
      Effect.runPromise
    )
  return { rows, error, logs }
}

describe.each([
  ["SQL", inSql],
  ["FileSource", inLibrary]
])("a JSON file in %s", (_, readFile) => {
  it.each([
    ['{"data":[{"id":1},\n{"id":2}]}', "$.data"],
    ['{"data":[{"id":1}]}\n{"data":null}\n{"data":{"id":2}}', "$.data"],
    ['[{"data":[{"id":1}]},{"data":[]},{"data":[{"id":2}]}]', "$.data[*]"],
    ['[{"page":1},\n[{"id":1},{"id":2}]]', "$[1]"],
    ['{"id":1,"x":{}\n}\n{\n"id":2}', undefined]
  ])("reads %j at %s", async (content, root) =>
    expect(await readFile(content, root)).toEqual({
      rows: [
        [1, null],
        [2, null]
      ],
      error: undefined,
      logs: []
    })
  )

  it.each(["$.rows", "$.rows[*]"])("fails where %s is absent", async (root) =>
    expect((await readFile('{"data":[]}', root)).error).toContain(
      `:1: the root ${root} matches nothing; the record has "data"`
    )
  )

  it("refuses a root that is no path", async () =>
    expect((await readFile("{}", "data")).error).toContain("expected a JSON path"))

  it.each([
    ['{"data":{"items":[{"id":1}]}}', "If the rows are at $.data.items"],
    ['{}\n{"ID":1,"nmae":"secret"}\n{"x":1}', 'The nearest keys are "ID" for "id", "nmae" for "name"']
  ])("warns once that no key of %j matches", async (content, hint) => {
    const { logs } = await readFile(content)
    expect(logs).toEqual([expect.stringContaining(hint)])
    expect(logs[0]).not.toContain("secret")
  })
})

it("counts each skipped line and element once, whichever parser reads it", async () => {
  const path = fileWith('{"data":\n{"data":[7,{"id":9007199254740993},8]}\n{"other":1}\n{"data":[{"id":2}]}')
  const source = table("T", "id BIGINT", {
    path,
    format: "json",
    "json.root": "$.data",
    "json.ignore-parse-errors": true
  })
  const script = `${source}CREATE TABLE O (id BIGINT) WITH ('connector' = 'blackhole'); INSERT INTO O SELECT * FROM T`
  expect(await run(script)).toMatchObject({ rowsWritten: 2, skipped: 4 })
})

it.each(["json", "ndjson"])("tells of a %s body in which no key and no field path matches", (name) => {
  const notices = []
  const decode = Format[name]().decoder(Person, {
    result: "single",
    fields: { name: "$.at.name" },
    notify: (notice) => notices.push(notice)
  })
  decode(payloadOf('{"at":{"name":"a"}}'))
  expect(notices).toEqual([])
  decode(payloadOf('{"error":"quota"}'))
  expect(notices).toMatchObject([{ kind: "unmatched", message: expect.stringContaining('has "error"') }])
})

it("reads NDJSON answers and sends NDJSON batches in SQL", async () => {
  const sent = []
  const server = createServer(async (request, response) => {
    if (request.method === "POST") sent.push([request.headers["content-type"], await text(request)])
    response.end('{"id":1,"name":"a"}\r\n{"id":\n{"id":2,"name":"b"}\n')
  })
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
  onTestFinished(() => server.close())
  const url = `http://127.0.0.1:${server.address().port}/`
  const source = table("A", columns, {
    connector: "rest-lookup",
    url,
    format: "ndjson",
    "ndjson.ignore-parse-errors": true,
    "http.source.lookup.result-type": "array"
  })
  const sink = table("B", columns, { connector: "http-sink", url, format: "ndjson" })
  expect(await run(`${source}${sink}INSERT INTO B SELECT * FROM A`)).toMatchObject({ rowsWritten: 2, skipped: 1 })
  expect(sent).toEqual([["application/x-ndjson", '{"id":1,"name":"a"}\n{"id":2,"name":"b"}\n']])
})
