import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { Writable } from "node:stream"
import { gunzipSync, gzipSync } from "node:zlib"
import { afterEach, expect, it, vi } from "vitest"
import { fileWith, folderWith, run, table, utf16le } from "./setup.ts"

const columns = "id INT, city STRING"
const json = { format: "json" }
const named = { format: "csv", "csv.header": true }
const write = (options, values, how = "INTO") => run(`${table("T", columns, options)}INSERT ${how} T VALUES ${values}`)
const text = (path) => readFileSync(path, "utf8")
const parts = (folder) => readdirSync(folder).map((name) => [name.slice(0, 5), text(join(folder, name))])

afterEach(() => vi.restoreAllMocks())

it("makes a file with one header, appends to it, and overwrites it", async () => {
  const path = join(folderWith(), "new/out.csv")
  expect(await write({ path, ...named }, "(1, 'a,b'), (2, 'c')")).toMatchObject({ rowsWritten: 2 })
  await write({ path, ...named }, "(3, 'd')")
  expect(text(path)).toBe('id,city\n1,"a,b"\n2,c\n3,d\n')
  await write({ path, ...named }, "(4, 'e')", "OVERWRITE")
  expect(text(path)).toBe("id,city\n4,e\n")
})

it.each([
  ["out.json", Buffer.from, (bytes) => bytes],
  ["out.json.gz", gzipSync, gunzipSync]
])("ends the last line of %s before appending", async (name, pack, unpack) => {
  const path = fileWith(pack('{"id":0}'), name)
  await write({ path, ...json }, "(1, 'é')")
  expect(unpack(readFileSync(path)).toString()).toBe('{"id":0}\n{"id":1,"city":"é"}\n')
})

it.each([
  ["a.json", '[{"id":0}]', json, "it holds a JSON array"],
  ["a.json", utf16le('{"id":0}\n'), json, "it is not UTF-8 text"],
  ["a.json", gzipSync("{}\n"), json, "it is gzip"],
  ["a.json.gz", gzipSync("{}\n").subarray(0, 12), json, "gzip data is damaged"],
  ["a.csv", "0,a\n", json, "it does not hold JSON lines"],
  ["a.csv", "0;a\n", { format: "csv" }, "its first record does not have 2 fields"],
  ["a.csv", "city,id\na,0\n", named, "its first line is not the header id,city"]
])("leaves %s alone where appending would spoil it (%#)", async (name, content, options, problem) => {
  const path = fileWith(content, name)
  expect((await write({ path, ...options }, "(1, 'a')")).message).toContain(problem)
  expect(readFileSync(path)).toEqual(Buffer.from(content))
})

it("adds parts to a folder, and overwrites nothing but parts", async () => {
  const options = { path: join(folderWith(), "out"), format: "csv" }
  await write(options, "(1, 'a')")
  await write(options, "(2, 'b')")
  expect(parts(options.path).sort()).toEqual([
    ["part-", "1,a\n"],
    ["part-", "2,b\n"]
  ])
  await write(options, "(3, 'c')", "OVERWRITE")
  expect(parts(options.path)).toEqual([["part-", "3,c\n"]])
  writeFileSync(join(options.path, "notes.txt"), "mine")
  expect((await write(options, "(4, 'd')", "OVERWRITE")).message).toContain("also holds notes.txt")
  expect(parts(options.path)).toHaveLength(2)
})

it.each([
  ["a file", (path) => path],
  ["a folder", dirname]
])("can read %s that it writes", async (_, choose) => {
  const many = 2000
  const path = fileWith(`1,${"a".repeat(99)}\n`.repeat(many), "part-0.csv")
  const definition = table("T", columns, { path: choose(path), format: "csv" })
  expect(await run(`${definition}INSERT INTO T SELECT * FROM T`)).toMatchObject({ rowsWritten: many })
  await run(`${definition}INSERT OVERWRITE T SELECT id + 1, 'b' FROM T`)
  expect(parts(dirname(path))).toEqual([["part-", "2,b\n".repeat(2 * many)]])
})

it("keeps the old file when an overwrite fails", async () => {
  const path = fileWith("1,a\nx,b\n", "a.csv")
  const error = await run(`${table("T", columns, { path, format: "csv" })}INSERT OVERWRITE T SELECT * FROM T`)
  expect(error.message).toContain("a.csv:2: column id")
  expect(parts(dirname(path))).toEqual([["a.csv", "1,a\nx,b\n"]])
})

it("names a row that cannot be written, and keeps those before it", async () => {
  const path = join(folderWith(), "a.csv")
  const error = await write({ path, format: "csv", "csv.disable-quote-character": true }, "(1, 'a'), (2, 'b,c')")
  expect(error.message).toContain("cannot write row 2: column city")
  expect(text(path)).toBe("1,a\n")
})

it("writes raw lines to standard output", async () => {
  let written = ""
  const collect = (data, _, done) => {
    written += data
    done()
  }
  vi.spyOn(process, "stdout", "get").mockReturnValue(new Writable({ write: collect }))
  await run(`${table("T", "line STRING", { path: "-", format: "raw" })}INSERT INTO T VALUES ('a'), ('é')`)
  expect(written).toBe("a\né\n")
})

it.each([
  [{ path: "out/*.json" }, "a glob cannot be written to"],
  [{ charset: "windows-1252" }, "UTF-8 only"]
])("refuses %j", async (options, problem) =>
  expect((await write({ path: join(folderWith(), "a.json"), ...json, ...options }, "(1, 'a')")).message).toContain(
    problem
  )
)
