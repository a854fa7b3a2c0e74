import { Schema as S } from "effect"
import { describe, expect, it } from "vitest"
import { csvReader, Format, forEachRecord } from "../src/index.ts"

const Row = S.Struct({ id: S.NullOr(S.Number), name: S.NullOr(S.String) })
const two = [
  { id: 1, name: "a" },
  { id: 2, name: "b" }
]
const read = (text, options = { header: true }, schema = Row, notify = undefined) =>
  Format.csv(options).decoder(schema, { result: "array", notify })({ body: Buffer.from(text), text: () => text })
const write = (rows, options, schema = Row, notify = undefined) => {
  const format = Format.csv(options)
  return format.framing(schema).prefix + rows.map(format.encoder(schema, notify)).join("\n")
}

describe("a header", () => {
  it.each([
    ["in another case, order and spacing", ' NA ME, "Id"\na,1\nb,2'],
    ["with semicolons", "id;name\n1;a\n2;b"],
    ["below a sep= line and a title", "sep=^\nAll of them\nid^name\n1^a\n2.0^b"],
    ["again, after a byte-order mark", 'id,name\n1,a\n\ufeff"id","name"\n2,b'],
    ["again in another order", "id,name\n1,a\nName,ID\nb,2"],
    ["again with another column", "id,name\n1,a\nx,name,id\n0,b,2"],
    ["again with another delimiter", "id,name\n1,a\nname;id\nb;2"],
    ["again below its sep= line", "sep=;\nid;name\n1;a\nsep=^\nid^name\n2^b"],
    ["with a name in two spellings", "ID,id,name\n7,1,a\n8,2,b"]
  ])("is read %s", (_, text) => expect(read(text)).toEqual(two))

  it.each([
    ["Error: quota exceeded", 'line 1: no header names the column id. This line has "Error: quota exceeded"'],
    ["key,nmae\n1,a", "line 1: no header names the column name. Did you mean nmae?"],
    ["1,a\n2,name\n3,c", "line 2: the header has no column id"],
    ["id,name,id\n1,a,2", "line 1: the header has the column id more than once, as fields 1 and 3"]
  ])("is refused in %j", (text, message) => expect(() => read(text)).toThrow(message))

  it("is warned of where it misspells a column that may be absent", () => {
    const notices = []
    expect(read("id,nmae\n1,a", { header: true }, Row, (notice) => notices.push(notice))).toEqual([
      { id: 1, name: null }
    ])
    expect(notices).toEqual([
      { kind: "unmatched", line: 1, message: "the header has no column name. Did you mean nmae?" }
    ])
  })

  it("is not shown where a value is secret", () =>
    expect(() => read("hunter2", { header: true }, S.Struct({ key: S.Redacted(S.String) }))).toThrow(/column key$/))
})

describe("an open quote, where errors are skipped", () => {
  const recordsOf = (text, maxRecordLength = 1e9) => {
    const columns = [{ name: "id" }, { name: "name" }]
    const layout = { columns, dialect: { delimiter: ",", quote: '"' }, hasHeader: true, skipsErrors: true }
    const found = []
    forEachRecord(
      `id,name\n${text}`,
      csvReader(layout, { maxRecordLength }, () => {}),
      ({ cells, line, problem }) => found.push(problem === undefined ? cells.join() : line)
    )
    return found
  }

  it.each([
    ["to the end", '1,"a\n2,b\n3,c', [2, "2,b", "3,c"]],
    ["to the next quoted cell", '1,"a\n2,b\n3,"c\nd"\n4,e', [2, "2,b", "3,c\nd", "4,e"]],
    ["to a quote that leaves a cell too many", '1,"a\n2,b\n3",c', [2, "2,b", '3",c']]
  ])("costs one record when it runs %s", (_, text, expected) => expect(recordsOf(text)).toEqual(expected))

  it("costs one record when it runs past the limit", () =>
    expect(recordsOf(`1,"a\n${"2,b\n".repeat(30)}`, 20)).toEqual([2, ...Array(30).fill("2,b")]))

  it("costs each line its own record when every line opens one", () =>
    expect(recordsOf('a",b,"c\n'.repeat(4_000))).toEqual(Array.from({ length: 4_000 }, (_, index) => index + 2)))
})

describe("writing", () => {
  const Texts = S.Struct({ a: S.NullOr(S.String), b: S.NullOr(S.String) })

  it.each([
    [{ a: null, b: null }, true],
    [{ a: "a", b: "b" }, true],
    [{ a: "B", b: "a" }, true],
    [{ a: "sep=;", b: null }, false],
    [{ a: "sep=", b: null }, false]
  ])("gives back %j", (row, header) => expect(read(write([row], { header }, Texts), { header }, Texts)).toEqual([row]))

  it("warns of a null in the only column of text", () => {
    const notices = []
    write([{ a: null }], {}, Texts.pick("a"), ({ message }) => notices.push(message))
    expect(notices).toEqual(["a null in the only column would be read back as empty text"])
  })

  it("disarms formulas on request, and leaves numbers alone", () => {
    const rows = ["=1+1", " @x", "-5", "-2+3", "'=x", "'x", "x;=1", "\tx"].map((name) => ({ id: -1, name }))
    const text = write(rows, { escapeFormulas: true })
    expect(text.replaceAll("-1,", "").split("\n")).toEqual([
      "'=1+1",
      "' @x",
      "-5",
      "'-2+3",
      "''=x",
      "'x",
      '"x;=1"',
      `"'\tx"`
    ])
    expect(read(text, { escapeFormulas: true })).toEqual(rows)
    expect(write(rows.slice(0, 1), {})).toBe("-1,=1+1")
  })
})
