/** Every place that reads a format. Each takes a case's bytes, and gives the rows as plain objects. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Chunk, Console, Effect, Schema, Stream } from "effect"
import { FileSource, Format, HttpLookup } from "effect-http-connector"
import { Sql } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"
import { makeNoticeLog } from "../../packages/core/src/index.ts"
import { compileDecoder } from "../../packages/kafka/src/source/decode.ts"
import { Progress, STRING, toJs } from "../../packages/sql/src/index.ts"
import { OptionReader } from "../../packages/sql/src/options/OptionReader.ts"
import { rowDecoder } from "../../packages/tables/src/kafka/decode.ts"
import { readLayout } from "../../packages/tables/src/kafka/layout.ts"
import { noPlugins } from "../../packages/tables/src/plugins/Plugins.ts"
import { table } from "../../packages/tables/test/http/setup.ts"

/** The column types of the cases. Those without a schema are for SQL alone. */
const types = {
  INT: { schema: Schema.Int, sql: { kind: "INT" } },
  DOUBLE: { schema: Schema.Number, sql: { kind: "DOUBLE" } },
  STRING: { schema: Schema.String, sql: STRING },
  "DECIMAL(10, 2)": { sql: { kind: "DECIMAL", precision: 10, scale: 2 } },
  "TIMESTAMP_LTZ(3)": { sql: { kind: "TIMESTAMP_LTZ", precision: 3 } }
}

const url = "http://api.test/items"

const schemaOf = ({ format, columns }) => {
  if (format === "raw") return Schema.String
  const field = (type) => Schema.optional(Schema.NullOr(types[type].schema))
  return Schema.Struct(Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, field(type)])))
}

/** Where SQL has NULL, an optional field may be absent. */
const asRows = ({ format, columns }, values) => ({
  rows: Array.from(values, (value) =>
    Object.fromEntries(Object.keys(columns).map((name) => [name, format === "raw" ? value : (value[name] ?? null)]))
  )
})

const formatOf = ({ format, header, delimiter }) => Format[format](format === "csv" ? { header, delimiter } : undefined)

const contentType = ({ charset }) => `text/plain${charset === undefined ? "" : `; charset=${charset}`}`

const resultOf = ({ isOneObject }) => (isOneObject ? "single" : "array")

const withFile = (bytes, use) =>
  Effect.acquireUseRelease(
    Effect.sync(() => mkdtempSync(join(tmpdir(), "format-cases-"))),
    (folder) => {
      writeFileSync(join(folder, "data"), bytes)
      return use(join(folder, "data"))
    },
    (folder) => Effect.sync(() => rmSync(folder, { recursive: true }))
  )

const answering = (input, effect) =>
  Effect.flatMap(
    ScriptedTransport.make([{ body: input.bytes, headers: { "content-type": contentType(input) } }]),
    ({ layer }) => Effect.provide(effect, layer)
  )

const messageOf = ({ bytes }) => ({ topic: "t", partition: 3, offset: 42n, key: null, value: bytes })

const attempt = (run) => Effect.try({ try: run, catch: (thrown) => thrown })

const sqlOptions = ({ format, header, delimiter, options = {} }) => ({
  format,
  "csv.header": header,
  "csv.field-delimiter": delimiter,
  ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`${format}.${key}`, value]))
})

const select = ({ columns }, options) =>
  Effect.gen(function* () {
    const declared = Object.entries(columns).map(([name, type]) => `${name} ${type}`)
    const rows = []
    const console = yield* Console.consoleWith(Effect.succeed)
    const collecting = { ...console, log: (row) => Effect.sync(() => rows.push(row)) }
    const script = `${table("T", declared.join(", "), options)}SELECT * FROM T`
    return { rows, report: yield* Console.withConsole(Sql.run(script), collecting) }
  })

export const places = {
  FileSource: {
    place: /data:\d+|data: /,
    read: (input) =>
      withFile(input.bytes, (path) => {
        const { format, header, delimiter, charset, root } = input
        const open = format === "csv" ? FileSource.csv : FileSource.json
        return open(path, schemaOf(input), { header, delimiter, charset, root })
          .open(undefined)
          .pipe(
            Effect.flatMap(({ segments }) => Stream.runCollect(Stream.mapConcat(segments, ({ records }) => records))),
            Effect.map((values) => asRows(input, values)),
            Effect.scoped
          )
      })
  },
  "a response": {
    place: /GET http:\/\/api\.test\/items/,
    read: (input) => {
      const options = { url, format: formatOf(input), response: schemaOf(input), root: input.root }
      const values = Stream.runCollect(HttpLookup.scan({ ...options, result: resultOf(input) }))
      return Effect.map(answering(input, values), (chunk) => asRows(input, Chunk.toArray(chunk)))
    }
  },
  "a Kafka message": {
    place: /topic t, partition 3, offset 42/,
    read: (input) =>
      Effect.flatMap(makeNoticeLog, (log) => {
        // A message is one value, so here that value is all of its rows.
        const format = {
          contentType: contentType(input),
          decoder: (schema, options) => {
            const decode = formatOf(input).decoder(schema, { ...options, result: resultOf(input), root: input.root })
            return (payload) => [decode(payload)]
          }
        }
        const decode = compileDecoder({ value: { schema: schemaOf(input), format } }, log)
        return attempt(() => asRows(input, decode(messageOf(input)).value))
      })
  },
  "a SQL file": {
    place: /data:\d+|data: /,
    read: (input) =>
      withFile(input.bytes, (path) => {
        const options = sqlOptions(input.format === "ndjson" ? { ...input, format: "json" } : input)
        return select(input, {
          connector: "filesystem",
          path,
          charset: input.charset,
          "json.root": input.root,
          ...options
        })
      })
  },
  "a SQL response": {
    place: /GET http:\/\/api\.test\/items/,
    read: (input) => {
      const options = {
        "http.source.lookup.result-type": input.isOneObject ? "single-value" : "array",
        root: input.root
      }
      return answering(input, select(input, { connector: "rest-lookup", url, ...options, ...sqlOptions(input) }))
    }
  },
  "a SQL Kafka message": {
    place: /topic t, partition 3, offset 42/,
    read: (input) =>
      Effect.gen(function* () {
        const log = yield* makeNoticeLog
        const progress = new Progress()
        const columns = Object.entries(input.columns).map(([name, type]) => ({ name, type: types[type].sql }))
        const given = Object.entries(sqlOptions(input)).filter(([, value]) => value !== undefined)
        const pairs = given.map(([key, value]) => ({ key, value: String(value) }))
        const rows = []
        yield* attempt(() => {
          const options = OptionReader.of(pairs, undefined, () => {})
          const layout = readLayout({ columns, options }, { plugins: noPlugins })
          options.finish()
          rowDecoder(layout, [], new Set(columns.keys()), (notice, describe) => {
            progress.countNotice(notice)
            log(notice, describe)
          })(messageOf(input), rows)
        })
        return { rows: rows.map(toJs({ kind: "ROW", fields: columns })), report: yield* progress.counts }
      })
  }
}
