import { Cause, Chunk, Effect, Exit, Fiber, Layer, Logger, LogLevel, Option, Stream, TestClock } from "effect"
import { Sql } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"

export const L = "http.source.lookup."
export const S = "http.sink."

const quoted = (text) => `'${String(text).replaceAll("'", "''")}'`

export const table = (name, columns, options) =>
  `CREATE TABLE ${name} (${columns}) WITH (\n${Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${quoted(key)} = ${quoted(value)}`)
    .join(",\n")}\n);\n`

export const lookupJob = (options, job = {}) => {
  const { columns = "id STRING, name STRING", on = "i.id = t.id", select = "t.name", join = "JOIN", before = "" } = job
  return `${before}${table("T", columns, { connector: "rest-lookup", url: "http://api.test/items", ...options })}
    SELECT ${select} FROM Input AS i ${join} T FOR SYSTEM_TIME AS OF i.pt AS t ON ${on}`
}

export const sinkJob = (options, { columns = "id INT" } = {}) =>
  `${table("T", columns, { connector: "http-sink", url: "http://api.test/in", format: "json", ...options })}
    INSERT INTO T SELECT * FROM Input`

const inputOf = (columns, rows) => ({
  tables: { Input: { columns, rows: Array.isArray(rows) ? Stream.fromIterable(rows) : rows } }
})

export const ids = (...values) => values.map((id) => ({ id }))
export const count = (length) => Array.from({ length }, (_, index) => ({ id: index }))

/** Runs to its end on the test clock, which moves only once the job has had its turn. */
const onTestClock = (effect) =>
  Effect.gen(function* () {
    const fiber = yield* Effect.fork(effect)
    while (Option.isNone(yield* Fiber.poll(fiber))) yield* TestClock.adjust("1 hour")
    return yield* Fiber.join(fiber)
  })

export const observe = (
  effect,
  { replies = [{ json: { name: "n" } }], layer = Layer.empty, live = false, debug = false }
) =>
  Effect.gen(function* () {
    const api = yield* ScriptedTransport.make(replies)
    const logs = []
    const logger = Logger.replace(
      Logger.defaultLogger,
      Logger.make(({ message }) => logs.push([message].flat().join(" ")))
    )
    const run = effect.pipe(
      Effect.provide(Layer.mergeAll(live ? Layer.empty : api.layer, logger, layer)),
      Logger.withMinimumLogLevel(debug ? LogLevel.Debug : LogLevel.Info)
    )
    const exit = yield* Effect.exit(live ? run : onTestClock(run))
    if (Exit.isFailure(exit) && Cause.isDie(exit.cause)) return yield* exit
    const { requests } = api
    return {
      value: Exit.isSuccess(exit) ? exit.value : undefined,
      error: Exit.isFailure(exit) ? Cause.squash(exit.cause) : undefined,
      api,
      requests,
      paths: requests.map(({ path }) => path),
      bodies: requests.map(({ body }) => body),
      gaps: requests.slice(1).map(({ at }, index) => at - requests[index].at),
      logs: logs.join("\n")
    }
  })

const lookupInput = ({ input = "id STRING", rows = ids("a") }) => inputOf(`${input}, pt AS PROCTIME()`, rows)

/** Joins `Input` with a lookup table; `value` is the rows. */
export const lookup = (options, job = {}) =>
  observe(Effect.map(Stream.runCollect(Sql.query(lookupJob(options, job), lookupInput(job))), Chunk.toArray), job)

/** The same join into nothing; `value` is the counts. */
export const lookupCounts = (options, job = {}) => {
  const before = table("Nothing", "name STRING", { connector: "blackhole" })
  const script = lookupJob(options, { ...job, before }).replace("SELECT", "INSERT INTO Nothing SELECT")
  return observe(Sql.run(script, lookupInput(job)), job)
}

/** Inserts `Input` into a sink table; `value` is the counts. */
export const sink = (options, job = {}) =>
  observe(Sql.run(sinkJob(options, job), inputOf(job.columns ?? "id INT", job.rows ?? count(1))), job)

export const explainLookup = (options, job = {}) => observe(Sql.explain(lookupJob(options, job), lookupInput(job)), job)

export const explainSink = (options, job = {}) =>
  observe(Sql.explain(sinkJob(options, job), inputOf(job.columns ?? "id INT", [])), job)
