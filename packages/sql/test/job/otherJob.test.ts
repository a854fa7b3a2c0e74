import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Effect, Schema, Sink } from "effect"
import { expect, test } from "vitest"
import { Checkpoint, CheckpointStore, FileSource } from "../../../../src/index.ts"
import { Sql } from "../../../../src/sql.ts"
import { enterFixture } from "../../../../test/support/storedData.ts"
import { folderWith } from "../../../tables/test/filesystem/setup.ts"

const tables = `CREATE TABLE H (id INT) WITH ('connector' = 'http-sink', 'format' = 'json',
    'url' = 'http://me:hunter2@api.test/hooks/hunter3?api_key=hunter4', 'http.sink.header.Authorization' = 'hunter5');
  CREATE TABLE B (id INT) WITH ('connector' = 'blackhole');`
const script = `${tables} INSERT INTO B VALUES (1);`
const run = (text, checkpoint) => Effect.runPromise(Effect.merge(Sql.run(text, { checkpoint })))

test.each([
  [script.replace("/hooks/", "/other/"), "the option 'url' of table H has changed"],
  [script.replace("'json',", "'json', 'insert-method' = 'PUT',"), "the option 'insert-method' of table H is new"],
  [script.replace("B (id INT)", "B (id BIGINT)"), "the definition of table B has changed"],
  [script.replace("(1)", "(2)"), "the INSERT into B has changed"],
  [`${script} INSERT INTO B VALUES (2)`, "the INSERT into B (number 2) is new"],
  [script.replace("TABLE H", "TABLE G"), "table G is new, table H is gone"],
  [`SET 'table.local-time-zone' = 'UTC'; ${script}`, "SET 'table.local-time-zone' is new"],
  [
    `${tables.split(";").reverse().join(";").slice(1)}; INSERT INTO B VALUES (1)`,
    "its statements were in another order"
  ]
])("a refusal says what differs: %#", async (changed, difference) => {
  const checkpoint = CheckpointStore.memory()
  await run(script, checkpoint)
  expect((await run(changed, checkpoint)).cause).toMatchObject({
    reason: "OtherJob",
    message: `The checkpoint belongs to another job: ${difference}`
  })
})

test("a checkpoint holds no value of an option, and tells a script from a program", async () => {
  const folder = folderWith({ in: "1\n" })
  const state = join(folder, "state")
  await run(script, state)
  expect(readFileSync(join(state, "checkpoint.json"), "utf8")).not.toMatch(/hunter|api\.test/)
  const program = Checkpoint.run(FileSource.json(join(folder, "in"), Schema.Number), { sink: Sink.drain, job: "a" })
  const { message } = await Effect.runPromise(Effect.flip(Effect.provide(program, CheckpointStore.folder(state))))
  expect(message).toContain('another job: a SQL script wrote it, and this is the job "a". To start')
})

test("a checkpoint of release 0.1.0 says what may differ", async () => {
  enterFixture("0.1.0/sql-files")
  expect((await run(script, "state")).message).toMatch(/another job: a statement, or an option .* does not say which/)
})
