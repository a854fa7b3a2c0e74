import { readdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { Effect } from "effect"
import { expect, test } from "vitest"
import { CheckpointStore } from "../../../../src/index.ts"
import { Sql } from "../../../../src/sql.ts"
import { folderWith, table } from "../../../tables/test/filesystem/setup.ts"
import { table as httpTable, L, S } from "../../../tables/test/http/setup.ts"

const set = (...inserts) => `EXECUTE STATEMENT SET BEGIN ${inserts.join(";")}; END`
const over = (name, id = 1) => `INSERT OVERWRITE ${name} VALUES (${id})`
const into = (name, id = 2) => `INSERT INTO ${name} VALUES (${id})`
const joined = "SELECT i.id FROM Ids AS i JOIN Api FOR SYSTEM_TIME AS OF i.pt AS a ON a.id = i.id"

const run = async (statements, { checkpoint = false } = {}) => {
  const folder = folderWith({ "t.csv": "9\n", "parts/part-1": "9\n" })
  const at = (path) => join(folder, path)
  symlinkSync(folder, at("linked"))
  const files = { T: "t.csv", Link: "linked/t.csv", New: "a/new.csv", NewLink: "linked/a/new.csv", Parts: "parts" }
  const url = "http://127.0.0.1:1/"
  const script = [
    ...Object.entries(files).map(([name, path]) => table(name, "id INT", { path: at(path), format: "csv" })),
    table("Device", "id INT", { path: "/dev/null", format: "csv" }),
    httpTable("Ids", "id INT, pt AS PROCTIME()", { connector: "datagen", "number-of-rows": 1 }),
    httpTable("Endless", "id INT", { connector: "datagen" }),
    httpTable("Api", "id INT", { connector: "rest-lookup", url, [`${L}dead-letter.path`]: at("t.csv") }),
    httpTable("Out", "id INT", { connector: "http-sink", url, format: "json", [`${S}dead-letter.path`]: at("t.csv") }),
    statements
  ].join("")
  const options = checkpoint ? { checkpoint: CheckpointStore.memory() } : {}
  const result = await Effect.runPromise(Effect.merge(Sql.run(script, options)))
  const read = (path) => readFileSync(at(path), "utf8")
  const parts = readdirSync(at("parts")).map((name) => read(`parts/${name}`))
  return { result, file: read("t.csv"), parts: parts.sort() }
}

test.each([
  ["two overwrites of a file", set(over("T"), over("T"))],
  ["an overwrite and an append", set(over("T"), into("T"))],
  ["an append and an overwrite through a link", set(into("T"), over("Link"))],
  ["a file that does not exist yet, before any statement runs", `${into("T")}; ${set(over("New"), into("NewLink"))}`],
  ["an append and an overwrite of a folder", set(into("Parts"), over("Parts"))],
  ["two checkpointed overwrites of a folder", set(over("Parts"), over("Parts")), true],
  ["an overwrite beside a background insert", `INSERT INTO T SELECT id FROM Endless; ${over("T")}`],
  ["an overwrite of a join's dead letters", `INSERT OVERWRITE T ${joined}`],
  ["an overwrite of a sink's dead letters", set(over("T"), into("Out"))],
  ["dead letters in a checkpointed file", `INSERT INTO T ${joined}`, true]
])("refuses %s", async (_, statements, checkpoint = false) => {
  const result = { message: expect.stringContaining("at once, which would lose rows") }
  expect(await run(statements, { checkpoint })).toMatchObject({ result, file: "9\n", parts: ["9\n"] })
})

test.each([
  ["statements in turn", `${over("T")}; ${into("T")}`, { file: "1\n2\n" }],
  ["two appends", set(into("T"), into("T")), { file: "9\n2\n2\n" }],
  ["an overwrite and then an append to a folder", set(over("Parts"), into("Parts")), { parts: ["1\n", "2\n"] }],
  ["two overwrites of a folder", set(over("Parts"), over("Parts", 2)), { parts: ["1\n", "2\n"] }],
  ["a device", set(over("Device"), over("Device")), {}]
])("keeps every row of %s", async (_, statements, expected) => {
  expect(await run(statements)).toMatchObject({ result: { rowsWritten: 2 }, ...expected })
})
