import { expect, it } from "@effect/vitest"
import { Effect, Option, Schema, Stream } from "effect"
import { CacheLayer, HttpLookup, QueryCreator } from "effect-http-connector"
import { collect, setup } from "./setup.ts"

const fields = { id: Schema.String, region: Schema.NullOr(Schema.String) }
const key = Schema.Struct(fields)
const found = () => ({ json: { id: "1" } })
const sending = { key, sendNullFields: true }
const withNull = { id: "1", region: null }

it.scoped("sends a null field only on request, and only where the schema allows it", () =>
  Effect.gen(function* () {
    class Key extends Schema.Class("Key")(fields) {}
    for (const [options, input] of [
      [{ key }, withNull],
      [sending, { id: null, region: "eu" }],
      [
        { ...sending, key: Key },
        { id: null, region: "eu" }
      ],
      [sending, { id: "1" }],
      [sending, null]
    ]) {
      const { api, lookup } = yield* setup(found, options)
      expect(yield* lookup.get(input)).toEqual(Option.none())
      expect(api.requests).toEqual([])
    }
    const { lookup } = yield* setup(found, { ...sending, key: Key })
    expect(yield* lookup.get(new Key(withNull))).toEqual(Option.some({ id: "1" }))
  })
)

it.scoped("writes the null as each query can", () =>
  Effect.gen(function* () {
    for (const [query, sent] of [
      [QueryCreator.json, '{"id":"1","region":null}'],
      [QueryCreator.template('{"in": {{region}}}'), '{"in": null}'],
      [QueryCreator.form, "id=1"],
      [QueryCreator.parameters, "id 1"],
      [QueryCreator.elasticsearch, 'q id:"1" AND NOT _exists_:region']
    ]) {
      const { api, lookup } = yield* setup(found, { ...sending, method: "POST", query })
      expect(yield* lookup.get(withNull)).toEqual(Option.some({ id: "1" }))
      expect(api.requests.map((request) => request.body || [...request.query].flat().join(" "))).toEqual([sent])
    }
  })
)

it.scoped("caches null apart from absence and from its text", () =>
  Effect.gen(function* () {
    const optional = Schema.Struct({ region: Schema.optional(fields.region) })
    const { api, lookup } = yield* setup(found, { ...sending, key: optional, method: "POST" }, CacheLayer.memory())
    const keys = [{ region: null }, {}, { region: "null" }]
    yield* Effect.forEach([...keys, ...keys], (input) => lookup.get(input))
    expect(api.requests.map((request) => request.json())).toEqual(keys)
    yield* lookup.invalidate({ region: null })
    yield* lookup.get({ region: null })
    expect(api.requests).toHaveLength(4)
  })
)

it.scoped("fails a null that a placeholder would have to hold", () =>
  Effect.gen(function* () {
    const { lookup } = yield* setup(found, { ...sending, url: "http://api.test/{region}" })
    expect((yield* Effect.flip(lookup.get(withNull))).message).toContain("no value for {region}")
  })
)

it.scopedLive("gathers keys that share a null, and fails one whose gathered field is null", () =>
  Effect.gen(function* () {
    const script = ({ query }) => ({ json: query.getAll("id").map((id) => ({ id })) })
    const nullable = Schema.Struct({ id: fields.region, region: fields.region })
    const { api, lookup } = yield* setup(script, { ...sending, key: nullable, batch: { maxKeys: 2, field: "id" } })
    const joined = yield* collect(
      HttpLookup.joinOutcome(Stream.make("1", null, "2"), lookup, (id) => ({ id, region: null }))
    )
    expect(joined.map(([, { _tag }]) => _tag)).toEqual(["Found", "Failed", "Found"])
    expect(api.requests.map(({ query }) => String(query))).toEqual(["id=1&id=2"])
  })
)
