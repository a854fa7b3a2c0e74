import { expect, it } from "@effect/vitest"
import { Effect, Option, Schema, Stream } from "effect"
import { HttpLookup, HttpSink } from "effect-http-connector"
import { FlinkOptions } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"

const key = Schema.Struct({ id: Schema.Number, region: Schema.String })
const response = Schema.Struct({ name: Schema.String })
const url = "http://api.test/items"

const getTwice = (properties, replies = [{ json: { name: "n" } }]) =>
  Effect.gen(function* () {
    const api = yield* ScriptedTransport.make(replies)
    const { options, layer, notes } = yield* FlinkOptions.lookup(properties)
    const rows = yield* HttpLookup.make({ ...options, key, response }).pipe(
      Effect.flatMap((lookup) => Effect.replicateEffect(lookup.get({ id: 1, region: "a b" }), 2)),
      Effect.provide(layer),
      Effect.provide(api.layer)
    )
    return { rows, requests: api.requests, notes }
  })

it.scoped("gives a lookup its options, its cache and notes", () =>
  Effect.gen(function* () {
    const properties = {
      connector: "rest-lookup",
      url,
      root: "$.data",
      "lookup.cache": "PARTIAL",
      "lookup.partial-cache.max-rows": "10",
      "gid.connector.http.source.lookup.header.X-Key": "k",
      "json.fail-on-missing-field": "true",
      "table.exec.async-lookup.timeout": "1s"
    }
    const { rows, requests, notes } = yield* getTwice(properties, [{ json: { data: { name: "n" } } }])
    expect(rows).toEqual([Option.some({ name: "n" }), Option.some({ name: "n" })])
    expect(requests).toMatchObject([{ path: "/items?id=1&region=a+b", headers: { "x-key": "k" } }])
    expect(notes).toEqual([expect.stringContaining("'table.exec"), expect.stringContaining("'json.fail-on")])
  })
)

it.scoped.each([
  [{ url, "http.request.url-map": "zz:zz", "http.sink.max-retries": "1" }, "/items?id=1&region=a+b", ""],
  [{ url, "lookup-method": "POST" }, "/items", '{"id":1,"region":"a b"}'],
  [
    {
      url: `${url}/{{r}}`,
      "lookup-method": "PUT",
      "http.request.url-map": "region:r",
      "http.request.body-template": "[{{id}}]"
    },
    "/items/a%20b",
    "[1]"
  ]
])("places the key as %j says", ([properties, path, body]) =>
  Effect.gen(function* () {
    expect((yield* getTwice(properties)).requests[0]).toMatchObject({ path, body })
  })
)

it.scoped("gives a sink its options", () =>
  Effect.gen(function* () {
    const api = yield* ScriptedTransport.make([{}])
    const { options, layer } = yield* FlinkOptions.sink({
      url,
      format: "csv",
      "csv.field-delimiter": ";",
      "sink.batch.max-size": "2"
    })
    yield* HttpSink.make({ ...options, schema: key }).pipe(
      Effect.flatMap((sink) =>
        Stream.run(
          Stream.map(Stream.range(1, 3), (id) => ({ id, region: "x" })),
          sink
        )
      ),
      Effect.provide(layer),
      Effect.provide(api.layer)
    )
    expect(api.requests.map(({ body }) => body)).toEqual(["1;x\n2;x\n", "3;x\n"])
  })
)

it.scoped.each([
  [{}, "url"],
  [{ url, asyncPoling: "true" }, "asyncPoling"],
  [{ url, asyncPolling: true }, "asyncPolling"],
  [{ url, connector: "http-sink" }, "connector"],
  [{ url, format: "avro" }, "format"],
  [{ url, "lookup-method": "POST", "http.request.body-template": "{{id}} {{other}}" }, "http.request.body-template"]
])("fails with a ConfigurationError for %j", ([properties, option]) =>
  Effect.gen(function* () {
    expect(yield* Effect.flip(getTwice(properties))).toMatchObject({ _tag: "ConfigurationError", option })
  })
)

it.scoped("names an unknown option whole, even if it holds a quote", () =>
  Effect.gen(function* () {
    expect(yield* Effect.flip(getTwice({ url, "lookup'method": "GET" }))).toMatchObject({
      option: "lookup'method",
      problem: "Unknown option 'lookup'method'. Did you mean 'lookup-method'?"
    })
  })
)
