import { utimesSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { describe, expect, it } from "vitest"
import { SqlPlugins } from "../../../../src/sql.ts"
import { fileWith, folderWith, orders, read, run, table, utf16be, utf16le } from "./setup.ts"

const rows = [
  [1, "Zürich", "9.50"],
  [2, "Le Mans,\nsud", null]
]
const good = { rows, error: undefined, logs: [] }
const body = '1,Zürich,9.5\n2,"Le Mans,\nsud",\n'
const objects = [
  { id: 1, city: "Zürich", amount: 9.5 },
  { id: 2, city: "Le Mans,\nsud" }
]
const json = { format: "json" }
const csv = { format: "csv" }
const named = { format: "csv", "csv.header": true }
const readContent = (content, options, columns) => read({ path: fileWith(content), ...options }, columns)

describe.each([
  ["CSV", csv, body],
  ["CSV with a header", named, `id,city,amount\n${body}`],
  ["JSON lines", json, `${objects.map((object) => JSON.stringify(object)).join("\n")}\n`],
  ["a JSON array", json, `${JSON.stringify(objects, null, 2)}\n`]
])("%s", (_, options, text) => {
  const withEnding = (ending) => text.replace(/\n(?!sud)/g, ending)
  it.each([
    ["as it is", text],
    ["with a byte-order mark", `\ufeff${text}`],
    ["in UTF-16", utf16le(`\ufeff${withEnding("\r\n")}`)],
    ["in UTF-16 without a mark", utf16be(text)],
    ["with CR", withEnding("\r")],
    ["with blank lines", `\n${withEnding("\n \n")}`],
    ["with no final newline", text.trimEnd()],
    ["in gzip", gzipSync(text)]
  ])("%s", async (_, content) => expect(await readContent(content, options)).toEqual(good))

  it("in a code page, once that is named", async () => {
    const bytes = Buffer.from(text, "latin1")
    expect((await readContent(bytes, options)).error).toMatch(/^FILE:\d:\d+: .*UTF-8.*'charset' = 'windows-1252'/)
    expect(await readContent(bytes, { ...options, charset: "windows-1252" })).toEqual(good)
  })
})

describe("a CSV header", () => {
  const semicolons = 'id;city;amount\n1;Zürich;9.5\n2;"Le Mans,\nsud";\n'
  it.each([
    ["another order and case, and an extra column", 'AMOUNT,"no\nte",Id,City\n9.5,x,1,Zürich\n,y,2,"Le Mans,\nsud"'],
    ["stray spaces", ' id , city, amount \n 1 , Zürich , 9.5\n2, "Le Mans,\nsud" , \n'],
    ["a title", `Orders, by city\nid,,\n\nid,city,amount\n${body}`],
    ["semicolons", semicolons],
    ["tabs", semicolons.replaceAll(";", "\t")],
    ["a sep= line", `sep=^\n${semicolons.replaceAll(";", "^")}`],
    ["rows of delimiters", `,,\nid,city,amount\n,,\n${body},,\n`],
    ["trailing delimiters", 'id,city,amount,\n1,Zürich,9.5\n2,"Le Mans,\nsud",,,\n'],
    ["itself again", `id,city,amount\n${body}id,city,amount\n`]
  ])("with %s", async (_, content) => expect(await readContent(content, named)).toEqual(good))

  it.each([
    ["Orders\nid;citty;amount\n1;a;2", "FILE:2: the header has no column city. Did you mean citty?"],
    ["1,a,2\n".repeat(200), 'FILE:1: no header names the column id. This line has "1", "a", "2"'],
    ["id,city,amount,ID\n", "FILE:1: the header has the column id more than once, as fields 1 and 4"],
    ["id,city,amount\n1,a,9,5", "FILE:2: the header has 3 fields, but this record has 4"],
    ["id,city,amount\n1,a", "FILE:2: the header has 3 fields, but this record has 2"]
  ])("refuses %#", async (content, error) => expect((await readContent(content, named)).error).toBe(error))

  it("names the option for a decimal comma", async () => {
    const content = semicolons.replace("9.5", "9,5")
    expect((await readContent(content, named)).error).toMatch(/^FILE:2: column amount: .*'csv.decimal-separator' = ','/)
    expect(await readContent(content, { ...named, "csv.decimal-separator": "," })).toEqual(good)
  })

  it("keeps spaces on request, and tells names apart that differ in case", async () => {
    const found = await readContent("A,a\n x,y ", { ...named, "csv.trim-spaces": false }, "a STRING, A STRING")
    expect(found.rows).toEqual([["y ", " x"]])
  })

  it("is pointed out when it is read as data", async () => {
    const failed = await readContent(`id,city,amount\n${body}`, csv)
    expect(failed.error).toMatch(/^FILE:1: column id: .* looks like a header: set 'csv.header' = 'true'$/)
    const passed = await readContent("A,b\nx,y", csv, "a STRING, b STRING")
    expect(passed.rows).toHaveLength(2)
    expect([failed.logs, passed.logs]).toEqual([[], [expect.stringMatching(/:1: this line looks like a header/)]])
  })
})

describe("CSV by position", () => {
  it("takes a trailing delimiter, a sep= line and, on request, stray spaces", async () => {
    expect(await readContent('1,Zürich,9.5,\n2,"Le Mans,\nsud",,', csv)).toEqual(good)
    expect(await readContent('sep=;\n1;Zürich;9.5\n2;"Le Mans,\nsud";', csv)).toEqual(good)
    expect(await readContent('1, Zürich, 9.5\n2, "Le Mans,\nsud",', { ...csv, "csv.trim-spaces": true })).toEqual(good)
  })

  it("reads every cell as it stands", async () =>
    expect((await readContent("1, a ,\n,,", csv)).rows).toEqual([
      [1, " a ", null],
      [null, "", null]
    ]))

  it("suspects a header only in a first line without numbers", async () => {
    expect((await readContent("No,Town,Sum", csv)).error).toContain("If the file has a header")
    expect((await readContent("1,a,x", csv)).error).toBe('FILE:1: column amount: expected DECIMAL(6, 2), got "x"')
  })
})

describe("a bad record", () => {
  it.each([
    [csv, "1,a,1\n\n2,b,x", 'FILE:3: column amount: expected DECIMAL(6, 2), got "x"'],
    [csv, "1,a,1\n2;b;3", "FILE:2: expected 3 fields, got 1. Set 'csv.field-delimiter' = ';'"],
    [csv, '1,a,1\n2,"b,3\n3,c,4', "FILE:2: the quote of field 2 is never closed"],
    [json, '{"id":1}\n{"id":true}', "FILE:2: column id: expected INT, got true"],
    [json, '{"id":1}\n{"id" 2}', 'FILE:2:7: invalid JSON: expected ":"'],
    [json, '[{"id":1}, {\n  "id": ?}]', "FILE:2:9: invalid JSON: expected a value"],
    [json, `{"id":1}\n{"x":${"[".repeat(100_000)}`, "FILE:2: nested more than 256 levels deep"],
    [
      { ...json, "source.max-record-size": 20 },
      `{"id":1}\n{"city":"${"x".repeat(20)}"}`,
      "FILE:2: the record is longer than 20 characters ('source.max-record-size')"
    ]
  ])("has its place, after the rows before it (%#)", async (options, content, error) =>
    expect(await readContent(content, options)).toMatchObject({
      rows: [[1, expect.toBeOneOf(["a", null]), expect.toBeOneOf(["1.00", null])]],
      error
    })
  )

  it.each([
    ["json", '{"id":1}\n{"id":\n{"id":"x"}'],
    ["csv", '1,a,1\n2,"b"b,2\nx,c,3']
  ])("is counted under %s.ignore-parse-errors", async (format, content) => {
    const source = table("T", orders, { path: fileWith(content), format, [`${format}.ignore-parse-errors`]: true })
    const script = `${source}${table("B", orders, { connector: "blackhole" })}INSERT INTO B SELECT * FROM T`
    expect(await run(script)).toMatchObject({ rowsRead: 2, skipped: 1 })
  })
})

it("says how a date is written in JSON", async () =>
  expect((await readContent('{"d":"01/02/2024"}', json, "d DATE")).error).toBe(
    'FILE:1: column d: expected DATE, got "01/02/2024" (a date is written yyyy-MM-dd)'
  ))

it("reads a folder or a glob, each file with its own header and metadata", async () => {
  const folder = folderWith({ "b.csv": "x;id\n0;2", "a.csv": "id\n1", "empty.csv": "", _SUCCESS: "no" })
  for (const name of ["a.csv", "b.csv"]) utimesSync(join(folder, name), 86_400, 86_400)
  const columns = `id INT, p STRING METADATA FROM 'file.path', n STRING METADATA FROM 'file.name',
    s BIGINT METADATA FROM 'file.size', t TIMESTAMP_LTZ(3) METADATA FROM 'file.modification-time'`
  const time = "1970-01-02T00:00:00.000Z"
  for (const path of [`file://${folder}`, join(folder, "*.csv")]) {
    expect((await read({ path, ...named }, columns)).rows).toEqual([
      [1, join(folder, "a.csv"), "a.csv", 4n, time],
      [2, join(folder, "b.csv"), "b.csv", 8n, time]
    ])
  }
})

it("reads raw lines as text or as bytes", async () => {
  const bytes = Buffer.from("caf\xe9 \r\n\nb", "latin1")
  const text = await readContent(bytes, { format: "raw", "raw.charset": "ISO-8859-1" }, "line STRING")
  expect(text.rows).toEqual([["café "], ["b"]])
  const binary = await readContent(bytes, { format: "raw" }, "line BYTES")
  expect(binary.rows.map(([line]) => [...line])).toEqual([[99, 97, 102, 0xe9, 32], [98]])
})

it("gives each line to a plugin's format", async () => {
  const decode = (message) => [...message.text()].map((letter) => ({ letter }))
  const layer = SqlPlugins.layer({ kind: "format", identifier: "letters", create: () => ({ decode }) })
  const found = await read({ path: fileWith("ab\n\nc"), format: "letters" }, "letter STRING", layer)
  expect(found.rows).toEqual([["a"], ["b"], ["c"]])
})

it.each([
  [{ path: "missing.json" }, "FILE: no such file or folder"],
  [{ path: "s3://bucket/key" }, "expected local path"],
  [{ format: "jsno" }, "Did you mean json?"],
  [{ charset: "klingon" }, "expected charset"],
  [{ "source.monitor-interval": "1s" }, "'source.monitor-interval': watching for new files is not supported"]
])("refuses %j", async (options, message) =>
  expect((await read({ path: "some.json", ...json, ...options })).error).toContain(message)
)
