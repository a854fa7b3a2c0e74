import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { directoryWith, parseLines } from "../support/cli.ts"
import { committedCount, kafkaTable, range, runSql, serve, table } from "./sqlSupport.ts"
import { createTopic, produce, uniqueName } from "./support.ts"

it("gets a group past a refused key once its row can go to the dead letters", async () => {
  const [topic, group, letters] = [await createTopic(), uniqueName("letters"), join(directoryWith({}), "dead.ndjson")]
  await produce(
    topic,
    range(20).map((id) => ({ value: JSON.stringify({ id }) }))
  )
  const api = await serve(({ query }) => (query.get("id") === "7" ? { status: 400 } : { json: { name: "known" } }))
  const run = (options) =>
    runSql(`
      ${kafkaTable("S", "id INT, pt AS PROCTIME()", topic, {
        "properties.group.id": group,
        "properties.auto.offset.reset": "earliest",
        "scan.bounded.mode": "latest-offset"
      })}
      ${table("Api", "id INT, name STRING", { connector: "rest-lookup", format: "json", url: api.url, ...options })}
      ${table("Nowhere", "id INT, name STRING", { connector: "blackhole" })}
      INSERT INTO Nowhere SELECT s.id, a.name FROM S AS s JOIN Api FOR SYSTEM_TIME AS OF s.pt AS a ON s.id = a.id`)

  expect(await run({})).toMatchObject({ status: 1, stderr: expect.stringContaining("status 400") })
  expect(await committedCount(group, topic)).toBeLessThanOrEqual(7)

  const withLetters = { "http.source.lookup.dead-letter.path": letters }
  for (const _ of ["past the key", "with nothing left"]) {
    const { status, stderr } = await run(withLetters)
    expect(status, stderr).toBe(0)
    expect(await committedCount(group, topic)).toBe(20)
    expect(parseLines(readFileSync(letters, "utf8"))).toMatchObject([{ record: { id: 7 } }])
  }
})
