import { existsSync, readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { gunzipSync } from "node:zlib"
import { Effect, Logger, Schema, Sink, Stream } from "effect"
import { describe, expect, it } from "vitest"
import { FileSink, FileSource, ReplayableSource } from "../../../src/index.ts"
import { fileWith, folderWith, outcome } from "./setup.ts"

const Row = Schema.Struct({ id: Schema.Int, name: Schema.String })
const rows = [
  { id: 1, name: 'a, "b"\nc' },
  { id: 2, name: "é" }
]
const write = (records, sink) => Effect.runPromise(Effect.merge(Stream.run(Stream.fromIterable(records), sink)))
const text = (path) => readFileSync(path, "utf8")

describe("a file sink without a checkpoint", () => {
  it.each([
    ["json", "new/out.ndjson", {}],
    ["json", "out.ndjson.gz", {}],
    ["json", "parts", {}],
    ["csv", "out.csv", {}],
    ["csv", "out.csv.gz", { header: true, delimiter: ";" }]
  ])("adds %s to %s in each run, and FileSource reads it back", async (format, name, options) => {
    const path = join(folderWith(), name)
    const sink = FileSink[format](path, Row, options)
    expect([await write(rows, sink), await write(rows, sink)]).toEqual([{ written: 2 }, { written: 2 }])
    const read = await outcome(ReplayableSource.toStream(FileSource[format](path, Row, options)))
    expect(read).toEqual({ items: [...rows, ...rows], error: undefined })
  })

  it("writes the header once, also without a record", async () => {
    const path = join(folderWith(), "out.csv.gz")
    const sink = FileSink.csv(path, Row, { header: true })
    await write([], sink)
    await write([rows[1]], sink)
    expect(gunzipSync(readFileSync(path)).toString()).toBe("id,name\n2,é\n")
  })

  it.each(["out.csv", "out.csv.gz"])("writes one header when two sinks add to a new %s at once", async (name) => {
    const path = join(folderWith(), name)
    const sink = FileSink.csv(path, Row, { header: true })
    await write([rows[1]], Sink.zip(sink, sink, { concurrent: true }))
    expect(name.endsWith(".gz") ? gunzipSync(readFileSync(path)).toString() : text(path)).toBe("id,name\n2,é\n2,é\n")
  })

  it.each([
    [true, true],
    [true, false],
    [false, true]
  ])("refuses two sinks on one file at once with overwrite %s and %s, then frees the path", async (first, second) => {
    const path = join(folderWith({ "out.json": '{"id":7,"name":"old"}\n' }), "out.json")
    const sink = (overwrite) => FileSink.json(path, Row, { overwrite })
    const error = await write(rows, Sink.zip(sink(first), sink(second), { concurrent: true }))
    expect(error).toMatchObject({ _tag: "FileError", message: expect.stringContaining("another sink is writing it") })
    expect(text(path)).toContain("old")
    expect(await write(rows, sink(true))).toEqual({ written: 2 })
  })

  it("overwrites only when the run succeeds, and may read the same file", async () => {
    const folder = folderWith({ "out.json": '{"id":7,"name":"old"}\n' })
    const path = join(folder, "out.json")
    const sink = FileSink.json(path, Row, { overwrite: true })
    await Effect.runPromiseExit(Stream.run(Stream.concat(Stream.fromIterable(rows), Stream.fail("no")), sink))
    expect(readdirSync(folder)).toEqual(["out.json"])
    const old = ReplayableSource.toStream(FileSource.json(path, Row))
    await Effect.runPromise(
      Stream.run(
        Stream.map(old, (row) => ({ ...row, id: 8 })),
        sink
      )
    )
    expect(text(path)).toBe('{"id":8,"name":"old"}\n')
  })

  it("takes a Standard Schema, and warns once of a misspelt option", async () => {
    const [path, warnings] = [join(folderWith(), "out.json"), []]
    const doubling = { "~standard": { version: 1, vendor: "test", validate: (id) => ({ value: { id: id * 2 } }) } }
    const run = Stream.run(Stream.make(1), FileSink.json(path, doubling, { overwite: true }))
    const logger = Logger.make(({ message }) => warnings.push(String(message)))
    await Effect.runPromise(Effect.provide(Effect.repeatN(run, 1), Logger.replace(Logger.defaultLogger, logger)))
    expect(text(path)).toBe('{"id":2}\n{"id":2}\n')
    expect(warnings).toEqual([expect.stringContaining("Did you mean overwrite?")])
  })

  it("feeds two files from one stream", async () => {
    const [json, csv] = ["a.json", "b.csv"].map((name) => join(folderWith(), name))
    await write([rows[1]], Sink.zip(FileSink.json(json, Row), FileSink.csv(csv, Row), { concurrent: true }))
    expect([text(json), text(csv)]).toEqual(['{"id":2,"name":"é"}\n', "2,é\n"])
  })

  it("names a record that does not fit, and keeps those before it", async () => {
    const path = join(folderWith(), "out.json")
    const error = await write([rows[1], { id: 1.5, name: "" }], FileSink.json(path, Row))
    expect(error).toMatchObject({ _tag: "FileError", message: expect.stringMatching(/cannot write record 2: .*id/s) })
    expect(text(path)).toBe('{"id":2,"name":"é"}\n')
  })

  it.each([
    ["json", "[1]", /a JSON array. Set overwrite/],
    ["csv", "other,header\n", /not the header id,name/]
  ])("refuses to spoil a %s file", async (format, content, message) => {
    const path = fileWith(content)
    expect((await write(rows, FileSink[format](path, Row, format === "csv" ? { header: true } : {}))).message).toMatch(
      message
    )
    expect(text(path)).toBe(content)
  })

  it.each([
    ["path", () => FileSink.json("", Row)],
    ["path", (path) => FileSink.json(`${path}*.json`, Row)],
    ["schema", (path) => FileSink.csv(path, Schema.String)],
    ["quote", (path) => FileSink.csv(path, Row, { quote: "ab" })]
  ])("refuses a wrong %s before it makes a file", async (option, make) => {
    const path = join(folderWith(), "out.csv")
    const error = await write(rows, make(path))
    expect(error).toMatchObject({ _tag: "ConfigurationError", message: expect.stringContaining(option) })
    expect(existsSync(path)).toBe(false)
  })
})

it("toStream gives a source's records and its failure, commits nothing, and closes it", async () => {
  const events = []
  const segments = Stream.make(
    { records: [1, 2], position: 2 },
    { records: [], position: 2 },
    { records: [3], position: 3 }
  )
  const reading = {
    segments: Stream.concat(segments, Stream.fail("broken")),
    commit: () => Effect.sync(() => events.push("commit"))
  }
  const open = () => Effect.acquireRelease(Effect.succeed(reading), () => Effect.sync(() => events.push("close")))
  expect(await outcome(ReplayableSource.toStream({ open }))).toEqual({ items: [1, 2, 3], error: "broken" })
  expect(events).toEqual(["close"])
})
