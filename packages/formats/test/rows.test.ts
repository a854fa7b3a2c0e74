import { ConfigurationError, compileJsonPath, Format } from "@http-connector/formats"
import { Schema as S } from "effect"
import { describe, expect, it } from "vitest"
import { read, thrownBy } from "./payload.ts"

const json = Format.json()
const Id = S.Struct({ id: S.Number })

describe("result and root", () => {
  it.each(["", " \r\n", "null"])("gives no row for the body %j", (body) => {
    for (const result of ["single", "array"]) expect(read(json, Id, body, { result })).toEqual([])
  })

  it("gives a row per element and skips nulls", () => {
    const body = '{"data":[{"id":1},null,{"id":2}]}'
    expect(read(json, Id, body, { result: "array", root: "$.data" })).toEqual([{ id: 1 }, { id: 2 }])
    expect(() => read(json, Id, '[{"id":1},{}]', { result: "array" })).toThrow("row 2: $.id: is missing")
  })

  it("gives no row for a root that is missing or null", () => {
    for (const body of ["{}", '{"a":null}', '{"a":{"b":null}}', '{"a":3}']) {
      expect(read(json, Id, body, { root: "$.a.b" })).toEqual([])
    }
  })

  it("names the option result when the shape is the other one", () => {
    expect(() => read(json, Id, '[{"id":1}]')).toThrow('set the option result to "array"')
    expect(() => read(json, Id, '{"id":1}', { result: "array" })).toThrow('set the option result to "single"')
    expect(read(json, S.Array(Id), '[{"id":1}]')).toEqual([[{ id: 1 }]])
  })

  it("filters rows without losing digits", () => {
    const body = '[{"id":9007199254740993,"rank":2},{"id":1,"rank":1}]'
    const Big = S.Struct({ id: S.BigInt })
    expect(read(json, Big, body, { root: "$[?@.rank > 1]" })).toEqual([{ id: 9007199254740993n }])
    expect(read(json, Big, body, { root: "$[?@.rank > 5]" })).toEqual([])
    expect(() => read(json, Big, body, { root: "$[*]" })).toThrow("found 2; set the option result")
  })

  it("reports bad JSON by place", () => {
    expect(() => read(json, Id, '{"id":1,}')).toThrow("invalid JSON: expected a field name at character 9")
  })
})

describe("field paths", () => {
  const Row = S.Struct({ id: S.Number, city: S.NullOr(S.String), zip: S.optional(S.String), tags: S.Array(S.String) })
  const fields = { city: "$.address.city", zip: "$.address['post code']", tags: "$.labels[*].name" }

  it("start from each row, and leave a field without a match null or absent", () => {
    const rows = [
      { id: 1, address: { city: "Oslo", "post code": "0150" }, labels: [{ name: "a" }] },
      { id: 2, zip: "not this one" }
    ]
    expect(read(json, Row, JSON.stringify({ rows }), { result: "array", root: "$.rows", fields })).toStrictEqual([
      { id: 1, city: "Oslo", zip: "0150", tags: ["a"] },
      { id: 2, city: null, tags: [] }
    ])
    expect(() => read(json, Id, '{"id":1}', { fields: { id: "$.key" } })).toThrow("$.id: is missing")
  })

  it("read rows that are arrays", () => {
    expect(read(json, Id, "[[0,7]]", { result: "array", fields: { id: "$[1]" } })).toEqual([{ id: 7 }])
  })

  it("match only what the document holds", () => {
    for (const path of ["$.constructor", "$.a.length", "$.a[1]", "$[0]"]) {
      expect(compileJsonPath("root", path)({ a: [1], 0: 1 })).toBeUndefined()
    }
    expect(compileJsonPath("root", "$.a[-1]")({ a: [1, 2] })).toBe(2)
  })

  it.each([
    [{ root: "data" }, "root"],
    [{ root: "" }, "root"],
    [{ fields: { id: "$.[" } }, "fields.id"],
    [{ fields: { idd: "$.a" } }, "fields.idd"]
  ])("refuses %j", (options, option) => {
    const error = thrownBy(() => json.decoder(Id, { result: "single", ...options }))
    expect(error).toBeInstanceOf(ConfigurationError)
    expect(error.option).toBe(option)
  })
})
