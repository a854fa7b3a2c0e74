import { describe, expect, it } from "vitest"
import { OptionReader } from "../../../sql/src/options/OptionReader.ts"
import { STRING } from "../../../sql/src/types/SqlType.ts"
import { rowDecoder } from "../../src/kafka/decode.ts"
import { messageWriters } from "../../src/kafka/encode.ts"
import { readLayout } from "../../src/kafka/layout.ts"
import { noPlugins } from "../../src/plugins/Plugins.ts"

const id = { name: "id", type: { kind: "INT" } }
const name = { name: "name", type: STRING }
const bytes = (text) => (text === null ? null : Buffer.from(text))

const tableOf = (given, columns = [id, name]) => {
  const pairs = Object.entries(given).map(([key, value]) => ({ key, value }))
  const options = OptionReader.of(pairs, undefined, () => {})
  const layout = readLayout({ columns, options }, { plugins: noPlugins })
  options.finish()
  const read = (key, value) => {
    const result = { rows: [], skipped: 0 }
    const record = { topic: "t", partition: 3, offset: 42n, key: bytes(key), value: bytes(value) }
    const count = ({ kind }) => kind === "skipped" && result.skipped++
    rowDecoder(layout, [], new Set(columns.keys()), count)(record, result.rows)
    return result
  }
  return { read, write: messageWriters(layout, []) }
}

const apart = { format: "json", "key.format": "json", "key.fields": "id", "value.fields-include": "EXCEPT_KEY" }

describe("messages and rows", () => {
  it("drops the key's prefix in the message", () => {
    const { read, write } = tableOf({ ...apart, "key.fields": "k_id", "key.fields-prefix": "k_" }, [
      id,
      { ...id, name: "k_id" }
    ])
    expect([write.key([1, 2]), write.value([1, 2])]).toEqual(['{"id":2}', '{"id":1}'])
    expect(read('{"id":2}', '{"id":1}').rows).toEqual([[1, 2]])
  })

  it("takes a column that is in both from the value", () => {
    const { read } = tableOf({ ...apart, "value.fields-include": "ALL" })
    expect(read('{"id":2}', '{"id":1,"name":"a"}').rows).toEqual([[1, "a"]])
  })

  it("keeps a message without a key, unless the key is NOT NULL", () => {
    expect(tableOf(apart).read(null, '{"name":"a"}').rows).toEqual([[null, "a"]])
    const strict = tableOf(apart, [{ ...id, type: { kind: "INT", notNull: true } }, name])
    expect(() => strict.read(null, "{}")).toThrow("the key at topic t, partition 3, offset 42: column id: is NOT NULL")
  })

  it("gives a row for each element or line, and none for a tombstone", () => {
    const json = tableOf({ format: "json" })
    expect(json.read(null, ' [{"id":1},{"id":2}]').rows.map(([n]) => n)).toEqual([1, 2])
    expect(tableOf({ format: "csv" }).read(null, "1,a\n2,b").rows.flat()).toEqual([1, "a", 2, "b"])
    expect(json.read(null, null)).toEqual({ rows: [], skipped: 0 })
  })

  it("tells NULL from empty text in raw", () => {
    const { read, write } = tableOf({ format: "raw" }, [name])
    expect([write.value([null]), write.value([""])]).toEqual([null, ""])
    expect([read(null, null).rows, read(null, "").rows]).toEqual([[[null]], [[""]]])
  })

  it("names the place of a bad key or value", () => {
    const { read } = tableOf(apart)
    expect(() => read('{"id":"x"}', "{}")).toThrow(
      "the key at topic t, partition 3, offset 42: column id: expected INT"
    )
    expect(() => read("{}", "{oops")).toThrow("the value at topic t, partition 3, offset 42")
    expect(() => read("{}", [0x22, 0xff, 0x22])).toThrow(/offset 42: .*not valid utf-8/)
  })

  it("counts each unreadable message once under ignore-parse-errors", () => {
    const { read } = tableOf({ ...apart, "json.ignore-parse-errors": "true", "key.json.ignore-parse-errors": "true" })
    for (const [key, value] of [
      ["{}", "{oops"],
      ["{oops", "{}"],
      ["{oops", "{oops"],
      ["{}", [0xff]]
    ]) {
      expect(read(key, value)).toEqual({ rows: [], skipped: 1 })
    }
    const csv = tableOf({ "value.format": "csv", "value.csv.ignore-parse-errors": "true" })
    expect(csv.read(null, [0x31, 0x2c, 0xff])).toEqual({ rows: [], skipped: 1 })
  })
})
