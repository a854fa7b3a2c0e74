import { Either, FastCheck as fc } from "effect"
import { describe, expect, it } from "vitest"
import { ScriptProblem } from "../../../sql/src/errors.ts"
import { STRING } from "../../../sql/src/types/SqlType.ts"
import { parseDate, parseTimestamp } from "../../../sql/src/types/temporal.ts"
import {
  array,
  BIGINT,
  BOOLEAN,
  columnsOf,
  DATE,
  DOUBLE,
  decimal,
  INT,
  map,
  notNull,
  row,
  scalarType,
  seeded,
  TIMESTAMP,
  tableOf
} from "../../../sql/test/types/arbitraries.ts"
import { defaultCsvOptions } from "../../src/format/csv/options.ts"
import { csvRowReader } from "../../src/format/csv/read.ts"
import { csvFormat } from "../../src/format/csv.ts"
import { tableIn } from "./harness.ts"

const table = tableIn(csvFormat)
const readCell = (type, cell, options) => table({ v: type }, options).read(`"${cell}"`)[0][0]
const money = decimal(12, 2)
const german = { "decimal-separator": ",", "thousands-separator": ".", "date-format": "dd.MM.yyyy" }

describe("reading", () => {
  it.each([
    [STRING, " a ", {}, " a "],
    [STRING, "", {}, ""],
    [STRING, "n/a", { "null-literal": "n/a" }, "n/a"],
    [INT, "n/a", { "null-literal": "n/a" }, null],
    [INT, "1.0", {}, 1],
    [BIGINT, "-9007199254740993.00", {}, -9007199254740993n],
    [INT, " ", {}, null],
    [BOOLEAN, "0", {}, false],
    [array(INT), "1;;3", {}, [1, null, 3]],
    [row({ a: INT, b: STRING }), "1|x", { "array-element-delimiter": "|" }, [1, "x"]],
    [money, "-1.234.567,5", german, -123456750n],
    [INT, "1.000", german, 1000],
    [INT, "12,34,567", { "thousands-separator": "," }, 1234567],
    [DOUBLE, "1\u202f234.5", { "thousands-separator": " " }, 1234.5],
    [DATE, "3.4.2024", german, parseDate("2024-04-03")],
    [DATE, "03-APR-2024", { "date-format": "dd-MMM-yyyy" }, parseDate("2024-04-03")],
    [DATE, "20240403", { "date-format": "yyyyMMdd" }, parseDate("2024-04-03")],
    [TIMESTAMP, "4/3/2024 9:05", { "date-format": "M/d/yyyy" }, parseTimestamp("2024-04-03 09:05")]
  ])("reads %j from %j", (type, cell, options, value) => expect(readCell(type, cell, options)).toEqual(value))

  it.each([
    [money, "12,5", {}, `got "12,5" (a decimal comma; set 'csv.decimal-separator' = ',')`],
    [money, "1,250", {}, "set 'csv.decimal-separator' = ',' or 'csv.thousands-separator' = ','"],
    [money, "1.250,5", {}, "set 'csv.thousands-separator' = '.' and 'csv.decimal-separator' = ','"],
    [money, "1,250.5", {}, "set 'csv.thousands-separator' = ',')"],
    [money, "1.5", german, "not grouped"],
    [money, "1.250", { "decimal-separator": "," }, "a decimal point or a thousands separator"],
    [INT, "1.000", {}, "if the point groups thousands"],
    [INT, "1.9", {}, "whole number"],
    [BIGINT, "1.23457E+18", {}, "spreadsheet"],
    [DATE, "03/04/2024", {}, "either way round; set 'csv.date-format' = 'dd/MM/yyyy' or 'MM/dd/yyyy'"],
    [TIMESTAMP, "23.04.2024 10:00", {}, "set 'csv.date-format' = 'dd.MM.yyyy'"],
    [DATE, "4/23/2024", {}, "set 'csv.date-format' = 'MM/dd/yyyy'"],
    [DATE, "4/23/24", {}, "four digits"],
    [DATE, "31.04.2024", german, "not a date as 'csv.date-format' = 'dd.MM.yyyy' says"],
    [DATE, "2024-01-13", { "date-format": "yyyy-dd-MM" }, "not a date"],
    [row({ a: INT, b: INT }), "1", {}, "1 parts instead of 2"]
  ])("refuses %j from %j, or gives NULL when told to", (type, cell, options, message) => {
    expect(() => readCell(type, cell, options)).toThrow(message)
    expect(readCell(type, cell, { ...options, "ignore-parse-errors": "true" })).toEqual(
      type.kind === "ROW" ? [1, null] : null
    )
  })

  it("takes cells, with absent ones NULL and unused ones unread", () => {
    const read = csvRowReader(columnsOf({ a: INT, b: STRING, c: notNull(INT) }), defaultCsvOptions, new Set([1, 2]))
    expect(read(["x", undefined, "3"])).toEqual([null, null, 3])
    expect(Either.try(() => read(["1", "b", ""])).left).toMatchObject({ column: "c", position: 2 })
  })

  it("takes a message's columns from its header, which may lack some", () => {
    const { read } = table({ id: INT, name: STRING, n: INT }, { header: "true" })
    expect(read("N; Name\n1.0; a")).toEqual([[null, "a", 1]])
    expect(() => read("key,nmae\n1,a")).toThrow("no header names the column name. Did you mean nmae?")
  })

  it("counts fields and rows", () => {
    const types = { a: INT, b: STRING }
    const many = { result: "array" }
    expect(() => table(types).read("1,a\n2", many)).toThrow("line 2: expected 2 fields, got 1")
    expect(() => table(types).read('1,"a')).toThrow("never closed")
    expect(() => table(types).read("1,a\n2,b")).toThrow("expected one row")
    const { read } = table(types, { "ignore-parse-errors": "true", "allow-comments": "true" })
    expect(read('# note\r\n1\r\n2,b\r\n4,b,c\r\n3,"d', many)).toEqual([
      [1, null],
      [2, "b"]
    ])
  })
})

describe("writing", () => {
  it.each([
    [STRING, "plain", {}, "plain"],
    [STRING, "a b", {}, '"a b"'],
    [STRING, 'a"b', {}, '"a""b"'],
    [STRING, "x".repeat(25), {}, `"${"x".repeat(25)}"`],
    [STRING, null, { "null-literal": "n/a" }, "n/a"],
    [INT, null, {}, '""'],
    [INT, -5, { "field-delimiter": ";" }, "-5"],
    [TIMESTAMP, 0n, {}, '"1970-01-01 00:00:00"'],
    [TIMESTAMP, 0n, german, '"01.01.1970 00:00:00"'],
    [array(INT), [1, 2], {}, "1;2"],
    [money, 150n, {}, "1.5"],
    [money, 150n, { "write-bigdecimal-in-scientific-notation": "false" }, "1.5"],
    [money, 150n, { "field-delimiter": ";" }, '"1.5"'],
    [STRING, "a\\b", {}, '"a\\b"'],
    [money, 150n, german, '"1,5"']
  ])("writes %j (%#)", (type, value, options, text) => expect(table({ v: type }, options).write([value])).toBe(text))

  const texts = { a: STRING, "b c": STRING }
  it.each([
    [{ a: INT, b: INT }, [null, null], { header: "true" }],
    [{ a: INT, b: INT }, [null, null], { header: "true", "disable-quote-character": "true" }],
    [texts, [null, null], { header: "true", "null-literal": "" }],
    [texts, ["", ""], { header: "true" }],
    [texts, ["N", null], { "null-literal": "N" }],
    [texts, ["", null], { "null-literal": "" }],
    [texts, [null, "x"], { "null-literal": "#N/A", "allow-comments": "true" }],
    [texts, ["a", "b c"], { header: "true" }],
    [texts, ["sep=;", ""], {}],
    [texts, [" #", "x"], { "allow-comments": "true", "disable-quote-character": "true", "escape-character": "\\" }],
    [texts, ["=1", "'=1"], { "escape-formulas": "true" }],
    [{ a: array(INT) }, [[null]], { "null-literal": "N" }]
  ])("reads back a row that looks like something else (%#)", (types, values, options) => {
    const { read, write } = table(types, options)
    expect(read(write(values))).toEqual([values])
  })

  it.each([
    [INT, -999, { "null-literal": "-999" }],
    [array(STRING), ["a", "N"], { "null-literal": "N" }],
    [STRING, "N", { "null-literal": "N", "disable-quote-character": "true" }],
    [INT, null, { "disable-quote-character": "true" }]
  ])("warns of a value that nothing can mark (%#)", (type, value, options) => {
    const messages = []
    table({ v: type }, options).codec.encoder(({ message }) => messages.push(message))([value])
    expect(messages).toEqual([expect.stringContaining("would be read back as")])
  })

  it("disarms formulas on request", () =>
    expect(table({ s: STRING, n: INT }, { "escape-formulas": "true" }).write(["=A1", -1])).toBe(`"'=A1",-1`))

  it("refuses text that would be read back as something else", () => {
    expect(() => table({ v: array(STRING) }).write([["a;b"]])).toThrow("csv.array-element-delimiter")
    expect(() => table({ v: STRING }, { "disable-quote-character": "true" }).write(["a,b"])).toThrow(
      "csv.escape-character"
    )
  })

  it.each([
    {},
    german,
    { "field-delimiter": "\\t", "quote-character": "'", "allow-comments": "true" },
    { "field-delimiter": "|", "escape-character": "\\" },
    { "disable-quote-character": "true", "escape-character": "\\", "allow-comments": "true" }
  ])("reads back whatever it writes with %j", (options) =>
    fc.assert(
      fc.property(tableOf(scalarType), ([columns, values]) => {
        const { read, write } = table([...columns, { name: "last one", type: INT }], {
          ...options,
          "null-literal": "<no value here>"
        })
        expect(read(write([...values, 1]))).toEqual([[...values, 1]])
      }),
      { ...seeded, numRuns: 150 }
    )
  )
})

it.each([
  [map(INT), {}],
  [array(array(INT)), {}],
  [INT, { "field-delimiter": "ab" }],
  [INT, { "field-delimiter": '"' }],
  [INT, { "thousands-separator": "." }],
  [INT, { "disable-quote-character": "true", "quote-character": "'" }],
  [INT, { "date-format": "dd/MM/yy" }],
  [INT, { "date-format": "dd/mm/yyyy" }],
  [INT, { "date-format": "dMyyyy" }]
])("refuses a table of %j with %j", (type, options) => expect(() => table({ v: type }, options)).toThrow(ScriptProblem))
