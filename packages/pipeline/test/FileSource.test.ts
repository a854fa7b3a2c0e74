import { appendFileSync, cpSync, rmSync, utimesSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { Effect, Schema, Stream } from "effect"
import { expect, test } from "vitest"
import { FileSource } from "../../../src/index.ts"
import { fileWith, folderWith, outcome } from "./setup.ts"

const Order = Schema.Struct({ id: Schema.Number, note: Schema.optional(Schema.String) })

const read = async (source, from) => {
  const { items, error } = await outcome(Stream.unwrapScoped(Effect.map(source.open(from), ({ segments }) => segments)))
  return { segments: items, records: items.flatMap(({ records }) => records), error }
}

test("every position gives exactly the records after it", async () => {
  const orders = Array.from({ length: 900 }, (_, id) => ({ id, note: "x".repeat(400) }))
  const lines = (from, to) => orders.slice(from, to).map((order) => JSON.stringify(order))
  const files = { a: lines(0, 400).join("\n"), b: "", "c.gz": gzipSync(`[${lines(400, 900)}]`) }
  const source = FileSource.json(folderWith(files), Order)
  const { segments, records } = await read(source)
  expect(records).toEqual(orders)
  expect(segments.length).toBeGreaterThan(6)
  let done = 0
  for (const { records, position } of segments) {
    done += records.length
    expect((await read(source, position)).records).toEqual(orders.slice(done))
  }
  const within = { ...segments[0].position, records: 3 }
  expect((await read(source, within)).records).toEqual(orders.slice(3))
})

test("reads CSV by header or by position", async () => {
  const byHeader = FileSource.csv(fileWith('note;other;id\n"a\nb";x;1\n;y;2\n'), Order, {
    header: true,
    delimiter: ";"
  })
  expect((await read(byHeader)).records).toEqual([{ id: 1, note: "a\nb" }, { id: 2 }])
  expect((await read(FileSource.csv(fileWith("1,a\n"), Order))).records).toEqual([{ id: 1, note: "a" }])
})

test.each([
  [FileSource.json, '{"id":1}\n{"id":"two"}\n', /data:2: .*id/],
  [FileSource.csv, "1,\n2,a,b\n", /data:2: expected 2 fields, got 3/]
])("a bad record is named, and those before it come out", async (source, text, message) => {
  const { records, error } = await read(source(fileWith(text), Order))
  expect(records).toEqual([{ id: 1 }])
  expect(error.message).toMatch(message)
})

test.each(["key;text\n1;a\n", "1,a\n"])("a header without any field is refused: %j", async (text) => {
  const { error } = await read(FileSource.csv(fileWith(text), Schema.partial(Order), { header: true }))
  expect(error.message).toMatch(/data:1: no header names the column id/)
})

test("refuses bad options and standard input", async () => {
  expect((await read(FileSource.csv("x", Order, { delimiter: "" }))).error.option).toBe("delimiter")
  expect((await read(FileSource.csv("x", Schema.String))).error.option).toBe("schema")
  expect((await read(FileSource.json("-", Order))).error.reason).toBe("NotReplayable")
})

// As the first release stored it for these two files.
const position = {
  input: { files: 2, bytes: 18, digest: "c9a11a200a1a85649cad35ab58ad0b84767510f2c33d0c5e9d549e5c33aa2ea6" },
  file: 1,
  records: 0
}
const twoFiles = () => folderWith({ a: '{"id":1}\n', b: '{"id":2}\n' })

test("a touched or copied input is the same input", async () => {
  const [folder, copy] = [twoFiles(), folderWith()]
  utimesSync(join(folder, "a"), 1, 1)
  cpSync(folder, copy, { recursive: true })
  for (const path of [folder, copy])
    expect((await read(FileSource.json(path, Order), position)).records).toEqual([{ id: 2 }])
})

test.each([
  ["same size but other content", (folder) => writeFileSync(join(folder, "a"), '{"id":7}\n')],
  ["had 18 bytes and has 27", (folder) => appendFileSync(join(folder, "b"), '{"id":3}\n')],
  ["was 2 and is 3", (folder) => writeFileSync(join(folder, "0"), '{"id":0}\n')],
  ["was 2 and is 1", (folder) => rmSync(join(folder, "a"))]
])("a changed input is refused: %s", async (change, apply) => {
  const folder = twoFiles()
  apply(folder)
  const { error } = await read(FileSource.json(folder, Order), position)
  expect(error).toMatchObject({ reason: "InputChanged", message: expect.stringContaining(change) })
})
