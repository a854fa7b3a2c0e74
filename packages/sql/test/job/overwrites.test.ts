import { readdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { Deferred, Effect, Stream } from "effect"
import { expect, test } from "vitest"
import { CheckpointStore } from "../../../../src/index.ts"
import { Sql } from "../../../../src/sql.ts"
import { compile } from "../../../tables/src/compile.ts"
import { folderWith, table } from "../../../tables/test/filesystem/setup.ts"
import { sourcesOf } from "../../src/plan/Relation.ts"
import { Progress } from "../../src/table/Progress.ts"

const run = (script, options) => Effect.runPromise(Effect.merge(Sql.run(script, options)))
const set = (...inserts) => `EXECUTE STATEMENT SET BEGIN ${inserts.join(";")}; END`
const checkpointed = () => ({ checkpoint: CheckpointStore.memory() })
const files = { "t.csv": "1\n2\n", "other.csv": "9\n", "parts/part-1": "1\n", "parts/part-2": "2\n" }

/** A folder with `files`, and a table on each of `paths`. */
const rig = (paths) => {
  const folder = folderWith(files)
  symlinkSync(join(folder, "t.csv"), join(folder, "link.csv"))
  symlinkSync(join(folder, "parts"), join(folder, "linked"))
  const read = (name) => readFileSync(join(folder, name), "utf8")
  return {
    read,
    tables: Object.entries(paths)
      .map(([name, path]) => table(name, "id INT", { path: join(folder, path), format: "csv" }))
      .join(""),
    parts: () => readdirSync(join(folder, "parts")).map((name) => read(`parts/${name}`)),
    contents: () => Object.fromEntries(Object.keys(files).map((name) => [name, read(name)]))
  }
}

test.each([
  ["t.csv", "t.csv"],
  ["link.csv", "t.csv"],
  ["t.csv", "link.csv"],
  ["t.*", "t.csv"],
  ["parts", "parts"],
  ["parts/part-2", "linked"],
  ["parts", "parts/part-1"]
])("with a checkpoint, reading %s and overwriting %s is refused", async (S, T) => {
  const { tables, contents } = rig({ S, T })
  const error = await run(`${tables} INSERT OVERWRITE T SELECT id FROM S`, checkpointed())
  expect(error).toMatchObject({ cause: { reason: "NotReplayable" }, message: expect.stringContaining("also an input") })
  expect(contents()).toEqual(files)
})

test("a statement set is refused before any of its targets is replaced", async () => {
  const { tables, contents } = rig({ T: "t.csv", O: "other.csv" })
  const script = tables + set("INSERT OVERWRITE O SELECT id FROM T", "INSERT OVERWRITE T VALUES (5)")
  expect((await run(script, checkpointed())).message).toContain("also an input")
  expect(contents()).toEqual(files)
})

test("a source that is committed in epochs is refused beside the target, also without a checkpoint", async () => {
  const { tables, contents } = rig({ T: "t.csv" })
  const script = `${tables}${table("K", "id INT", { connector: "datagen" })}
    INSERT OVERWRITE T SELECT id FROM K UNION ALL SELECT id FROM T`
  const job = await Effect.runPromise(compile(script))
  const segments = Stream.make({ records: [[7]], position: 1 })
  sourcesOf(job.steps[0].inserts[0].rows)[0].source.replay = () => ({ open: () => Effect.succeed({ segments }) })
  expect((await Effect.runPromise(Effect.flip(job.run({}, new Progress())))).message).toContain("also an input")
  expect(contents()).toEqual(files)
})

test("without a checkpoint, a set replaces a table only when all have read it", async () => {
  const { tables, read, parts } = rig({ P: "parts", O: "other.csv" })
  const script = tables + set("INSERT OVERWRITE P VALUES (5)", "INSERT OVERWRITE O SELECT id FROM P")
  const job = await Effect.runPromise(compile(script))
  const [{ source }] = sourcesOf(job.steps[0].inserts[1].rows)
  const { open } = source
  source.open = (progress) => Effect.map(open(progress), (rows) => Stream.unwrap(Effect.as(Effect.sleep(300), rows)))
  await Effect.runPromise(job.run({}, new Progress()))
  expect([parts(), read("other.csv")]).toEqual([["5\n"], "1\n2\n"])
})

test("without a checkpoint, a set that fails leaves the table that it reads", async () => {
  const { tables, contents } = rig({ T: "t.csv", O: "other.csv" })
  const rows = Stream.fromEffect(Effect.delay(Effect.fail(new Error("bad input")), 100))
  const script =
    tables + set("INSERT OVERWRITE T VALUES (5)", "INSERT OVERWRITE O SELECT id FROM T UNION ALL SELECT id FROM Late")
  expect((await run(script, { tables: { Late: { columns: "id INT", rows } } })).message).toContain("bad input")
  expect(contents()).toEqual(files)
})

test("a statement that is stopped does not replace its input with a part of it", async () => {
  const { tables, contents } = rig({ T: "t.csv" })
  const stop = Effect.runSync(Deferred.make())
  const rows = Stream.execute(Effect.zipRight(Deferred.succeed(stop, undefined), Effect.never))
  const error = await run(`${tables} INSERT OVERWRITE T SELECT id FROM Stopper UNION ALL SELECT id FROM T`, {
    tables: { Stopper: { columns: "id INT", rows } },
    stop: Deferred.await(stop)
  })
  expect(contents()).toEqual(files)
  expect(error.message).toContain("was stopped")
})

test("with a checkpoint, a set may read a view twice and overwrite what an earlier statement read", async () => {
  const { tables, read } = rig({ T: "t.csv", O: "other.csv", X: "x.csv" })
  const script = `${tables} CREATE TEMPORARY VIEW V AS SELECT id FROM T;
    ${set("INSERT OVERWRITE O SELECT id FROM V WHERE id = 1 UNION ALL SELECT id FROM V WHERE id = 2", "INSERT INTO X SELECT id FROM T")};
    INSERT OVERWRITE T VALUES (5)`
  expect(await run(script, checkpointed())).toMatchObject({ rowsRead: 3, rowsWritten: 5 })
  expect([read("other.csv").split("\n").sort(), read("x.csv"), read("t.csv")]).toEqual([
    ["", "1", "2"],
    "1\n2\n",
    "5\n"
  ])
})
