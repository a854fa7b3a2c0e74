// Large responses in a real process with a small heap.
import { once } from "node:events"
import { createServer } from "node:http"
import { expect, onTestFinished, test } from "vitest"
import { directoryWith, parseLines, runCli } from "../support/cli.ts"

const MiB = 2 ** 20
const timeout = 120_000

/** Joins `keys` rows with `body`, which the server sends to all of them at once. */
const join = async ({ keys, body, options = "" }) => {
  const waiting = []
  const server = createServer((_request, response) => {
    if (waiting.push(response) === keys) for (const each of waiting) each.end(body)
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, "127.0.0.1"), "listening")
  const cwd = directoryWith({
    "job.sql": `
      CREATE TABLE Orders (id INT, t AS PROCTIME()) WITH ('connector' = 'datagen',
        'fields.id.kind' = 'sequence', 'fields.id.start' = '1', 'fields.id.end' = '${keys}');
      CREATE TABLE Notes (id INT, note STRING) WITH ('connector' = 'rest-lookup', 'format' = 'json', ${options}
        'url' = 'http://127.0.0.1:${server.address().port}', 'asyncPolling' = 'true',
        'http.source.lookup.request.thread-pool.size' = '${keys}');
      SELECT CHAR_LENGTH(n.note) AS size FROM Orders o JOIN Notes FOR SYSTEM_TIME AS OF o.t n ON n.id = o.id`
  })
  return runCli(["run", "job.sql"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=64" } })
}

test("responses that arrive together, and are larger than the heap, are all joined", { timeout }, async () => {
  const body = Buffer.from(JSON.stringify({ note: "x".repeat(2 * MiB) }))
  const { status, stdout, stderr } = await join({ keys: 60, body })
  expect(status, stderr).toBe(0)
  expect(parseLines(stdout)).toEqual(Array(60).fill({ size: 2 * MiB }))
})

test.each([
  ["$.items[*]", "rows"],
  ["$.items[*].note", "values for a JSON path to search"]
])("the root %s over too many numbers is refused", { timeout }, async (root, what) => {
  const body = `{"items":[${Array(1_000_000).fill(1)}]}`
  const options = `'root' = '${root}', 'http.source.lookup.result-type' = 'array',`
  const { status, stderr } = await join({ keys: 1, body, options })
  expect(stderr).toContain(`${what}, too many for the heap`)
  expect(status).toBe(1)
})

test("too many objects with a small number for a key are refused", { timeout }, async () => {
  const { status, stderr } = await join({ keys: 1, body: `{"items":[${Array(400_000).fill('{"30":1}')}]}` })
  expect(stderr).toContain("arrays and objects, too many for the heap")
  expect(status).toBe(1)
})
