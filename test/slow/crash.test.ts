// Real processes that are killed, signalled and started again.
import { once } from "node:events"
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { json } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { gunzipSync } from "node:zlib"
import { expect, onTestFinished, test, vi } from "vitest"
import { directoryWith, runCli, startCli } from "../support/cli.ts"

const until = (condition) => vi.waitUntil(condition, { timeout: 25_000, interval: 5 })
const upTo = (length) => Array.from({ length }, (_, id) => id)
const ndjson = (count) => upTo(count).map((id) => `${JSON.stringify({ id, note: "x".repeat(80) })}\n`)

/** Lookups and batches are answered if the handler says so or gives a status, and otherwise left waiting. */
const serve = async ({ onLookup = () => true, onBatch }) => {
  const server = createServer(async (request, response) => {
    if (request.method === "GET") {
      if (onLookup()) response.end(JSON.stringify({ name: `n${request.url.split("=")[1]}` }))
      return
    }
    const rows = await json(request).catch(() => undefined)
    const answer = rows !== undefined && (await onBatch(rows, Number(request.headers["x-run"])))
    if (answer) response.writeHead(typeof answer === "number" ? answer : 200).end()
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, "127.0.0.1"), "listening")
  return `http://127.0.0.1:${server.address().port}`
}

const enrich = (url, input = "in.json") => `
  CREATE TABLE Orders (id INT, shop AS MOD(id, 50), t AS PROCTIME())
    WITH ('connector' = 'filesystem', 'path' = '${input}', 'format' = 'json');
  CREATE TABLE Shops (shop INT, name STRING) WITH ('connector' = 'rest-lookup', 'url' = '${url}/shops', 'format' = 'json',
    'asyncPolling' = 'true', 'lookup.cache' = 'PARTIAL', 'lookup.partial-cache.max-rows' = '100');
  CREATE TABLE Target (id INT, name STRING) WITH ('connector' = 'http-sink', 'url' = '${url}/in', 'format' = 'json',
    'http.sink.header.X-Run' = '\${RUN}');
  INSERT INTO Target SELECT o.id, s.name FROM Orders o JOIN Shops FOR SYSTEM_TIME AS OF o.t s ON s.shop = o.shop`

const copy = (url, option, input = "in.json") => `
  CREATE TABLE Orders (id INT) WITH ('connector' = 'filesystem', 'path' = '${input}', 'format' = 'json');
  CREATE TABLE Target (id INT) WITH ('connector' = 'http-sink', 'url' = '${url}/in', 'format' = 'json',
    'http.sink.header.X-Run' = '\${RUN}', ${option});
  INSERT INTO Target SELECT id FROM Orders`

const checkpointed = ["run", "job.sql", "--checkpoint", "state"]
const eagerly = [...checkpointed, "--checkpoint-interval", "1ms"]

const storedPosition = (cwd) => {
  const path = join(cwd, "state/checkpoint.json")
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).state["1.source.1"] : undefined
}

const kill = async ({ child, ended }) => {
  child.kill("SIGKILL")
  expect(await ended).toMatchObject({ status: null })
}

test("100,000 records survive ten kills, and only uncommitted ones repeat", { timeout: 180_000 }, async () => {
  const total = 100_000
  const sent = upTo(12).map(() => [])
  const acknowledged = new Set()
  const limitOf = (run) => (run < 10 ? 9000 * (run + 1) : total)
  const url = await serve({
    onBatch: (rows, run) => {
      sent[run].push(...rows.map(({ id }) => id))
      if (rows.some(({ id }) => id >= limitOf(run))) return false
      for (const { id, name } of rows) if (name === `n${id % 50}`) acknowledged.add(id)
      return true
    }
  })
  const cwd = directoryWith({ "in.json": ndjson(total).join(""), "job.sql": enrich(url) })
  const committed = () => storedPosition(cwd)?.records ?? 0
  const starts = [0]
  for (const run of upTo(10)) {
    const job = startCli(eagerly, { cwd, env: { RUN: String(run) } })
    await until(() => committed() > starts[run] && sent[run].some((id) => id >= limitOf(run)))
    await kill(job)
    starts.push(committed())
    expect(upTo(committed()).filter((id) => !acknowledged.has(id))).toEqual([])
  }
  expect(await runCli(eagerly, { cwd, env: { RUN: "10" } })).toMatchObject({ status: 0 })
  expect(acknowledged.size).toBe(total)

  const uncommitted = upTo(10).map((run) => sent[run].filter((id) => id >= starts[run + 1]).length)
  for (const run of upTo(11)) expect(sent[run].filter((id) => id < starts[run])).toEqual([])
  expect(sent.flat().length - total).toBe(uncommitted.reduce((a, b) => a + b))
  // Three epochs, each of a few reads of 650 records.
  expect(Math.max(...uncommitted)).toBeLessThan(9000)

  const again = await runCli(eagerly, { cwd, env: { RUN: "11" } })
  expect([again.status, sent[11]]).toEqual([0, []])
})

test.each([
  ["INTO", "out.csv"],
  ["OVERWRITE", "out.csv.gz"]
])("INSERT %s %s survives kills with one header and whole rows", { timeout: 90_000 }, async (verb, path) => {
  const cwd = directoryWith({
    "job.sql": `CREATE TABLE G (id INT) WITH ('connector' = 'datagen', 'rows-per-second' = '\${RATE}',
        'fields.id.kind' = 'sequence', 'fields.id.start' = '0', 'fields.id.end' = '199999');
      CREATE TABLE X (id INT, note STRING) WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv', 'csv.header' = 'true');
      INSERT ${verb} X SELECT id, 'end' FROM G`
  })
  for (let kills = 0; kills < 3; kills++) {
    const before = storedPosition(cwd)
    const job = startCli(eagerly, { cwd, env: { RATE: "20000" } })
    await until(() => storedPosition(cwd) !== before)
    await kill(job)
  }
  expect(await runCli(checkpointed, { cwd, env: { RATE: "1000000" } })).toMatchObject({ status: 0 })
  const bytes = readFileSync(join(cwd, path))
  const [header, ...lines] = String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes).split("\n")
  expect([header, lines.pop()]).toEqual(["id,note", ""])
  expect(
    [...new Set(lines)].join() ===
      upTo(200_000)
        .map((id) => `${id},end`)
        .join()
  ).toBe(true)
})

const env = { RUN: "0" }

test("a checkpoint that does not fit is refused, and nothing is sent", { timeout: 90_000 }, async () => {
  let batches = 0
  const url = await serve({ onBatch: () => ++batches > 1 })
  const cwd = directoryWith({ "in.json": '{"id":1}\n', "job.sql": enrich(url), "stdin.sql": enrich(url, "-") })
  const refused = async (message, args = checkpointed) =>
    expect(await runCli(args, { cwd, env })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  const refusedWith = async (name, edit, message) => {
    const original = readFileSync(join(cwd, name), "utf8")
    writeFileSync(join(cwd, name), edit(original))
    await refused(message)
    writeFileSync(join(cwd, name), original)
  }

  const first = startCli(checkpointed, { cwd, env })
  await until(() => batches === 1)
  await refused(/state is in use by another run/)
  await kill(first)
  expect(await runCli(checkpointed, { cwd, env })).toMatchObject({ status: 0 })

  await refusedWith("in.json", (text) => text.replace("1", "2"), /in.json has changed.*same size/)
  await refusedWith("job.sql", (text) => text.replace("/in'", "/elsewhere'"), /belongs to another job/)
  await refusedWith("state/checkpoint.json", (text) => text.replace("true", "null"), /damaged/)
  await refusedWith("state/checkpoint.json", (text) => text.replace(":1,", ":2,"), /format version 2/)
  await refused(/no checkpoint. Use an empty/, ["run", "job.sql", "--checkpoint", "."])
  await refused(/standard input\) cannot be read again/, ["run", "stdin.sql", "--checkpoint", "other"])
  await refused(/--drain-timeout takes a time with its unit/, [...checkpointed, "--drain-timeout", "30"])
  expect(batches).toBe(2)
})

test("SIGTERM drains and checkpoints, so the next run repeats nothing", { timeout: 90_000 }, async () => {
  const ids = []
  const url = await serve({
    onBatch: async (rows) => {
      ids.push(...rows.map(({ id }) => id))
      return await signalled
    }
  })
  const cwd = directoryWith({ "in.json": ndjson(40_000).join(""), "job.sql": enrich(url) })
  const job = startCli(checkpointed, { cwd, env })
  const signalled = job.waitFor(/SIGTERM/, "stderr")
  await until(() => ids.length > 0)
  job.child.kill("SIGTERM")
  expect(await job.ended).toMatchObject({ status: 0, stderr: expect.stringContaining("Stopped early") })
  expect(storedPosition(cwd)).toMatchObject({ file: 0, records: ids.length })
  expect(await runCli(checkpointed, { cwd, env })).toMatchObject({ status: 0 })
  expect([ids.length, new Set(ids).size]).toEqual([40_000, 40_000])
})

/** A job without checkpoints, which has read three rows from a pipe that stays open. */
const startPiped = async (answers, flags = []) => {
  const seen = { lookups: 0, rows: 0 }
  const url = await serve({
    onLookup: () => ++seen.lookups > 0 && answers.lookups,
    onBatch: (rows) => {
      seen.rows += rows.length
      return answers.batches
    }
  })
  const job = startCli(["run", "job.sql", ...flags], { cwd: directoryWith({ "job.sql": enrich(url, "-") }), env })
  job.child.stdin.write(ndjson(3).join(""))
  await until(() => seen.lookups === 3)
  return { ...job, seen }
}

test("SIGINT delivers what was read, without checkpoints too", async () => {
  const { child, ended, seen } = await startPiped({ lookups: true, batches: true })
  child.kill("SIGINT")
  expect(await ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Stopped early.*3 rows read, 3 written/)
  })
  expect(seen.rows).toBe(3)
})

test.each([
  ["a join", { lookups: false }],
  ["a sink", { lookups: true, batches: false }]
])("rows that are in %s at the deadline are reported, with status 1", async (_, answers) => {
  const { child, ended } = await startPiped(answers, ["--drain-timeout", "300ms"])
  child.kill("SIGTERM")
  const { status, stderr } = await ended
  expect(stderr).toMatch(/3 rows read, 0 written, 3 undelivered.*\nerror: .*drain timeout of 0.3 s/)
  expect(status).toBe(1)
})

test("a second signal ends the process at once", async () => {
  const { child, ended, waitFor } = await startPiped({ lookups: false }, ["--drain-timeout", "1h"])
  child.kill("SIGINT")
  await waitFor(/Send it again/, "stderr")
  await sleep(100)
  child.kill("SIGINT")
  expect((await ended).status).toBe(130)
})

test("dead letters survive kills: none is lost, and none is written again once committed", {
  timeout: 90_000
}, async () => {
  const total = 6000
  const isBad = (id) => id % 500 === 7
  const delivered = new Set()
  const url = await serve({
    onBatch: (rows, run) => {
      if (run < 2 && rows.some(({ id }) => id >= 2000 * (run + 1))) return false
      if (rows.some(({ id }) => isBad(id))) return 422
      for (const { id } of rows) delivered.add(id)
      return true
    }
  })
  const job = copy(url, "'http.sink.dead-letter.path' = 'dead/letters.ndjson'")
  const cwd = directoryWith({ "in.json": ndjson(total).join(""), "job.sql": job })
  const path = join(cwd, "dead/letters.ndjson")
  const lettered = () =>
    readFileSync(path, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line).record.id)
  const unsettledBefore = (end) => {
    const letters = lettered()
    return upTo(end).filter((id) => !(isBad(id) ? letters.includes(id) : delivered.has(id)))
  }
  const committed = () => storedPosition(cwd)?.records ?? 0
  let start = 0
  for (const run of upTo(2)) {
    const running = startCli(eagerly, { cwd, env: { RUN: String(run) } })
    await until(() => committed() > start)
    await kill(running)
    start = committed()
    expect(unsettledBefore(start)).toEqual([])
    appendFileSync(path, '{"version":1,"record":{"i')
  }
  const before = lettered()
  expect(await runCli(eagerly, { cwd, env: { RUN: "2" } })).toMatchObject({ status: 0 })
  expect(unsettledBefore(total)).toEqual([])
  const added = lettered().slice(before.length)
  expect(added.sort((a, b) => a - b)).toEqual(upTo(total).filter((id) => id >= start && isBad(id)))
})

const buffered = "'http.sink.buffer.path' = 'spool'"

test("rows that a checkpoint left in a durable buffer are sent after a kill", { timeout: 90_000 }, async () => {
  const sent = [[], [], []]
  const url = await serve({ onBatch: (rows, run) => sent[run].push(...rows.map(({ id }) => id)) > 0 && run > 0 })
  const cwd = directoryWith({ "in.json": ndjson(2000).join(""), "job.sql": copy(url, buffered) })
  const job = startCli(eagerly, { cwd, env })
  await until(() => storedPosition(cwd)?.file === 1 && sent[0].length > 0)
  await kill(job)
  expect(await runCli(eagerly, { cwd, env: { RUN: "1" } })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("0 rows read, 2,000 written")
  })
  expect(sent[1].sort((a, b) => a - b)).toEqual(upTo(2000))
  expect([(await runCli(eagerly, { cwd, env: { RUN: "2" } })).status, sent[2]]).toEqual([0, []])
})

test("SIGTERM leaves unsent rows in a durable buffer, and the next run drains it", { timeout: 90_000 }, async () => {
  const sent = [[], []]
  const url = await serve({ onBatch: (rows, run) => sent[run].push(...rows.map(({ id }) => id)) > 0 && run > 0 })
  const cwd = directoryWith({ "job.sql": copy(url, buffered, "-") })
  const stopAfter = async (run, input, drainTimeout) => {
    const job = startCli(["run", "job.sql", "--drain-timeout", drainTimeout], { cwd, env: { RUN: String(run) } })
    job.child.stdin.write(input)
    await until(() => sent[run].length > 0)
    job.child.kill("SIGTERM")
    return job.ended
  }
  expect(await stopAfter(0, ndjson(3).join(""), "300ms")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("3 rows read, 0 written, 3 undelivered")
  })
  expect(await stopAfter(1, "", "20s")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("0 rows read, 3 written")
  })
  expect(sent[1]).toEqual([0, 1, 2])
})
