import { CsvSplitter, jsonSplitter, LineSplitter } from "@http-connector/formats"
import { through } from "@http-connector/pipeline"
import { parse } from "csv-parse/sync"
import { FastCheck as fc, Stream } from "effect"
import { describe, expect, it } from "vitest"
import { feed, inPieces, outcome } from "./setup.ts"

const limit = { maxRecordLength: 10_000 }
const size = fc.integer({ min: 1, max: 9 })
const textOf = (...characters) => fc.array(fc.constantFrom(...characters)).map((parts) => parts.join(""))
const lines = (text, pieceSize = 999) => feed(new LineSplitter(limit), inPieces(text, pieceSize))
const json = (text, pieceSize = 999) => feed(jsonSplitter(limit), inPieces(text, pieceSize))
const plain = { delimiter: ",", quote: '"', escape: undefined, comments: false, trim: false }
const csv = (text, dialect = {}, pieceSize = 999) =>
  feed(new CsvSplitter({ ...plain, ...dialect }, limit), lines(text, pieceSize))

describe("lines", () => {
  it("cuts at every kind of break, wherever the pieces end", () => {
    const property = fc.property(textOf("a", "\r", "\n"), size, (start, pieceSize) => {
      const found = lines(`${start}z`, pieceSize)
      expect(found.map((line) => line.text)).toEqual(`${start}z`.split(/\r\n|\r|\n/))
      expect(found.map((line) => line.breakBefore + line.text).join("")).toBe(`${start}z`)
      expect(found.at(-1).line).toBe(found.length)
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })
})

describe("JSON", () => {
  it("finds the same objects in every layout, wherever the pieces end", () => {
    const tricky = textOf("\\", '"', "}", "]", ",", "\n")
    const objects = fc.array(fc.record({ a: tricky, b: fc.array(fc.record({ c: tricky }), { maxLength: 2 }) }))
    const layout = fc.constantFrom(
      (all) => JSON.stringify(all),
      (all) => JSON.stringify(all, null, 2),
      (all) => all.map((one) => JSON.stringify(one)).join("\r\n \n"),
      (all) => all.map((one) => JSON.stringify(one, null, "\t")).join("\n")
    )
    const property = fc.property(objects, layout, size, (all, write, pieceSize) => {
      expect(json(write(all), pieceSize).map(({ text }) => JSON.parse(text))).toEqual(all)
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })

  it("knows where each element starts", () => {
    expect(json('[\r\n {"a":\r\n1}, 7,\r\n\r\n  null]', 3)).toEqual([
      { text: '{"a":\r\n1}', line: 2, column: 2 },
      { text: "7", line: 3, column: 5 },
      { text: "null", line: 5, column: 3 }
    ])
  })

  it("lets a broken first line spoil no other", () => {
    expect(json('{"a":1,\n{"a":2}\n').map(({ text }) => text)).toEqual(['{"a":1,', '{"a":2}'])
  })

  it.each([
    ['[{"a":1}\n{"a":2}]', 'f:2:1: invalid JSON: expected "," or "]"'],
    ['[{"a":1},]', "f:1:10: invalid JSON: expected a value"],
    ['[{"a":1},', 'f:1:10: invalid JSON: the file ends before the "]" of its array'],
    ['[{"a":1},\n{"a":', "f:2:1: invalid JSON: this value never ends"],
    ['[{"a":1},{"a\n', "f:1:13: invalid JSON: the line ends inside a string"],
    ['[{"a":1}] x', 'f:1:11: invalid JSON: expected "{" or "["']
  ])("gives the records before the fault in %j", async (text, message) => {
    const { items, error } = await outcome(through(Stream.make(text), () => jsonSplitter(limit), "f"))
    expect([items.map((item) => item.text), error.message]).toEqual([['{"a":1}'], message])
  })
})

describe("CSV", () => {
  it("agrees with csv-parse", () => {
    const cell = fc.oneof(
      textOf("a", " ", ";"),
      textOf("a", '""', ",", "\n", "\r\n").map((text) => `"${text}"`)
    )
    const rows = fc.array(fc.tuple(cell, cell, cell))
    const property = fc.property(rows, fc.constantFrom("\n", "\r\n", "\r"), size, (all, end, pieceSize) => {
      const text = all.map((row) => row.join(",")).join(end)
      expect(csv(text, {}, pieceSize).map(({ cells }) => cells.map((one) => one ?? ""))).toEqual(parse(text))
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  it("tells nothing from empty quotes, and numbers records by their first line", () => {
    expect(csv('\n,""\n"a\n\nb",5" disk\n \nc,')).toEqual([
      { cells: [null, ""], line: 2 },
      { cells: ["a\n\nb", '5" disk'], line: 3 },
      { cells: ["c", null], line: 7 }
    ])
  })

  it.each([
    [' a , " b " ,', { trim: true }, ["a", " b ", null]],
    ['a\\,b,"c\\"d"', { escape: "\\" }, ["a,b", 'c"d']],
    ['"a,b"', { quote: undefined }, ['"a', 'b"']],
    ["# note\n'a|b'|c", { comments: true, quote: "'", delimiter: "|" }, ["a|b", "c"]]
  ])("reads %j with %j", (text, dialect, cells) => expect(csv(text, dialect).map((one) => one.cells)).toEqual([cells]))

  it("marks broken quoting and carries on", () => {
    expect(csv('"a"b,c\nd,e\nf,"g\nh').map(({ line, problem }) => [line, problem?.split(".")[0]])).toEqual([
      [1, "text follows the closing quote of field 1"],
      [2, undefined],
      [3, "the quote of field 2 is never closed"]
    ])
  })
})

it.each([
  ["a JSON line", '{"a":"', "x", (text) => through(text, () => jsonSplitter(limit), "f")],
  ["an array element", '[{"a":', "[\n", (text) => through(text, () => jsonSplitter(limit), "f")],
  [
    "a quoted cell",
    '"',
    "x\n",
    (text) =>
      through(
        through(text, () => new LineSplitter(limit), "f"),
        () => new CsvSplitter(plain, limit),
        "f"
      )
  ]
])("refuses %s that never ends", async (_, start, filler, split) => {
  const { error } = await outcome(split(Stream.concat(Stream.make(start), Stream.repeatValue(filler.repeat(500)))))
  expect(error.message).toContain("f:1: the record is longer than 10000 characters")
})
