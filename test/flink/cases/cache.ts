import type { Case } from "../Case.ts"
import { customers, joinById, orderIds } from "../httpTables.ts"

const cached = (ids: ReadonlyArray<string>, options = {}): Case => ({
  sql: joinById("LEFT JOIN", { "lookup.cache": "PARTIAL", "lookup.partial-cache.max-rows": "100", ...options }),
  files: orderIds(...ids),
  replies: customers
})

const asyncCached = cached(["a", "b", "a", "empty", "b", "empty"], { asyncPolling: "true" })

export const cases: Record<string, Case> = {
  hits: cached(["a", "b", "a", "empty", "b", "empty"]),
  ignoredStatus: cached(["404", "a", "404"], { "L.ignored-response-codes": "404" }),
  missingKeysLeftOut: cached(["empty", "a", "empty", "a"], { "lookup.partial-cache.cache-missing-key": "false" }),
  eviction: cached(["a", "b", "a", "c", "a", "b", "c"], { "lookup.partial-cache.max-rows": "2" }),
  failures: {
    ...cached(["400", "a", "400"], { "L.continue-on-error": "true" }),
    differences: [
      {
        documented: "Failures under `continue-on-error` are never cached",
        requests: ["GET /customers?id=400", "GET /customers?id=a", "GET /customers?id=400"]
      }
    ]
  },
  withoutLimit: {
    sql: joinById("JOIN", { "lookup.cache": "PARTIAL" }),
    files: orderIds("a"),
    fails: { flink: "Missing", ours: "max-rows" }
  },
  // With room for one row, each answer is in the cache before the next row asks.
  asyncHits: {
    ...asyncCached,
    sql: `SET 'table.exec.async-lookup.buffer-capacity' = '1'; ${asyncCached.sql}`
  }
}
