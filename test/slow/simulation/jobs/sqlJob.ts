// A scenario as a SQL script.
import { existsSync, readFileSync, rmSync } from "node:fs"
import { Effect } from "effect"
import { Sql } from "effect-http-connector/sql"
import { attemptTimeout, hasCheckpoint, retryDelay } from "./scenario.ts"

const table = (name, columns, options) => {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return `CREATE TABLE ${name} (${columns}) WITH (${given.map(([key, value]) => `'${key}' = '${value}'`).join(", ")});`
}

const prefixed = (prefix, options) =>
  Object.fromEntries(Object.entries(options).map(([key, value]) => [prefix + key, value]))

const requestOptions = ({ concurrency, rate, breaker, onFailure }, letterFile) => ({
  "retry-strategy.type": "fixed-delay",
  "retry-strategy.fixed-delay.delay": `${retryDelay}ms`,
  "request.timeout": `${attemptTimeout}ms`,
  ...(typeof concurrency === "number" ? { concurrency } : prefixed("concurrency.", concurrency)),
  "rate-limit": rate && `${rate}/s`,
  "circuit-breaker": breaker?.whenOpen,
  "circuit-breaker.failures": breaker?.failures,
  "circuit-breaker.probe-interval": breaker && `${breaker.probeInterval}ms`,
  "dead-letter.path": onFailure === "letters" ? letterFile : undefined
})

const lookupTable = (join, index, folder) =>
  table(`join${index}`, "k INT, v STRING", {
    connector: "rest-lookup",
    format: "json",
    url: `http://join${index}.test/`,
    asyncPolling: true,
    "lookup.max-retries": join.maxRetries,
    ...(join.cache && {
      "lookup.cache": "PARTIAL",
      "lookup.partial-cache.max-rows": join.cache.maxRows,
      "lookup.partial-cache.expire-after-write": `${join.cache.expiry}ms`,
      "lookup.partial-cache.stale-while-revalidate": join.cache.stale ? "1h" : undefined
    }),
    ...prefixed("http.source.lookup.", {
      ...requestOptions(join, `${folder}/join${index}`),
      "result-type": "array",
      "continue-on-error": join.onFailure === "continue",
      "pagination.type": join.paged ? "link-header" : undefined,
      "batch.max-keys": join.maxKeys,
      ...(join.hedgeAfter && { hedge: true, "hedge.after": `${join.hedgeAfter}ms`, "hedge.budget": 0.5 })
    })
  })

const sinkTable = (sink, index, folder) =>
  table(`sink${index}`, "id INT, v0 STRING, v1 STRING", {
    connector: "http-sink",
    format: "json",
    url: `http://sink${index}.test/`,
    "sink.batch.max-size": sink.batchSize,
    "sink.flush-buffer.timeout": `${sink.linger}ms`,
    ...prefixed("http.sink.", { ...requestOptions(sink, `${folder}/sink${index}`), "max-retries": sink.maxRetries })
  })

const scriptOf = ({ rows, rowsPerSecond, joins, sinks, limit }, folder) => {
  const joined = joins.map(
    ({ left, distinctKeys }, index) =>
      `${left ? "LEFT " : ""}JOIN join${index} FOR SYSTEM_TIME AS OF s.pt AS j${index} ON j${index}.k = MOD(s.id, ${distinctKeys}) + 1`
  )
  const query = `SELECT s.id, j0.v, ${joins.length > 1 ? "j1.v" : "CAST(NULL AS STRING)"} FROM src AS s ${joined.join(" ")}`
  return `
    SET 'table.exec.async-lookup.output-mode' = '${joins[0].unordered ? "ALLOW_UNORDERED" : "ORDERED"}';
    ${table("src", "id INT, pt AS PROCTIME()", {
      connector: "datagen",
      "number-of-rows": rows,
      "rows-per-second": rowsPerSecond,
      ...prefixed("fields.id.", { kind: "sequence", start: 1, end: 1000 })
    })}
    ${table("nowhere", "id INT", { connector: "blackhole" })}
    ${joins.map((join, index) => lookupTable(join, index, folder)).join("\n")}
    ${sinks.map((sink, index) => sinkTable(sink, index, folder)).join("\n")}
    EXECUTE STATEMENT SET BEGIN
      ${limit === undefined ? "" : `INSERT INTO nowhere SELECT id FROM src LIMIT ${limit};`}
      ${sinks.map((_, index) => `INSERT INTO sink${index} ${query};`).join("\n")}
    END;`
}

export const sqlJob = (given, { transport, store }, stop, folder) =>
  Effect.provide(
    Sql.run(scriptOf(given, folder), { checkpoint: hasCheckpoint(given) ? store : undefined, stop }),
    transport
  )

const letterFiles = ["join", "sink"].flatMap((kind) => [0, 1].map((index) => ({ kind, index })))

/** The whole lines of the dead-letter files. */
export const readLetters = (folder) =>
  letterFiles.flatMap(({ kind, index }) => {
    const path = `${folder}/${kind}${index}`
    const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : []
    return lines.map((line) => ({ kind, index, record: JSON.parse(line).record }))
  })

export const removeLetters = (folder) => {
  for (const { kind, index } of letterFiles) rmSync(`${folder}/${kind}${index}`, { force: true })
}
