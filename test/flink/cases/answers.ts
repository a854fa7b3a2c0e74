import type { Case } from "../Case.ts"
import { asOf, customers, joinById, lookupTable, orderIds, ordersTable } from "../httpTables.ts"

const quickRetries = { "L.retry-strategy.fixed-delay.delay": "5ms" }
const carryOn = { "L.continue-on-error": "true", "lookup.max-retries": "0" }
const array = { "L.result-type": "array" }
const ann = { id: "a", name: "Ann" }
const state = ", code INT METADATA FROM 'http-status-code', state STRING METADATA FROM 'http-completion-state'"
const errorText = `${state}, problem STRING METADATA FROM 'error-string'`

/** One order for each body. */
const bodies = (...texts: ReadonlyArray<string>) => ({
  files: orderIds(...texts.map((_, index) => `k${index}`)),
  replies: texts.map((body) => ({ body }))
})
const statuses = (...ids: ReadonlyArray<string>) => ({ files: orderIds(...ids), replies: customers })

export const cases: Record<string, Case> = {
  oddBodies: {
    sql: joinById("LEFT JOIN"),
    ...bodies(" \n", '{"id":"other","name":7,"more":[1]}', '{"id":"k2","name":{"a":[1,true]}}')
  },
  keyLeftOut: {
    sql: joinById("JOIN"),
    ...bodies("{}", '{"name":"Ann"}'),
    differences: [{ documented: "A key column that a response leaves out is filled", values: { id: ["k0", "k1"] } }]
  },
  notJson: { sql: joinById("LEFT JOIN"), ...bodies("<html>"), fails: { flink: "Failed to deserialize", ours: "JSON" } },
  undecodable: {
    sql: joinById("JOIN", carryOn, errorText),
    ...bodies("<html>", '""', JSON.stringify([ann]), "[]", "7")
  },
  ignoreParseErrors: {
    sql: joinById("LEFT JOIN", { "json.ignore-parse-errors": "true" }, `, age INT${state}`),
    ...bodies("<html>", '{"id":"k1","name":"Ann","age":"old"}')
  },
  unusedColumnMisfits: {
    sql: `${ordersTable("id STRING")}${lookupTable("customers", "id STRING, name STRING, age INT")}
      SELECT c.name FROM orders o JOIN customers ${asOf} c ON o.id = c.id`,
    ...bodies('{"id":"k0","name":"Ann","age":"old"}')
  },
  arrayOfOne: {
    sql: joinById("LEFT JOIN", array),
    ...bodies(JSON.stringify([ann]), "[]", JSON.stringify([null, ann]), "")
  },
  arrayOfSeveral: {
    sql: joinById("JOIN", array),
    ...bodies(JSON.stringify([ann, { id: "b", name: "Bo" }])),
    differences: [
      {
        documented: "`result-type = array` joins every element",
        rows: [
          ["k0", "a", "Ann"],
          ["k0", "b", "Bo"]
        ]
      }
    ]
  },
  objectForArray: { sql: joinById("JOIN", { ...array, ...carryOn }, errorText), ...bodies(JSON.stringify(ann)) },
  csvAnswer: {
    sql: joinById("LEFT JOIN", { format: "csv", "csv.field-delimiter": "|" }),
    ...bodies('a|"Ann|Lee"', "b|Bo\n", "")
  },
  rawAnswer: {
    sql: `${ordersTable("id STRING")}${lookupTable("customers", "id STRING", { format: "raw" })}
      SELECT o.id AS asked, c.id FROM orders o JOIN customers ${asOf} c ON o.id = c.id`,
    ...bodies("the whole\nbody é")
  },
  successCodes: {
    sql: joinById("LEFT JOIN", { "L.success-codes": "2XX, 404,!203", ...carryOn }),
    ...statuses("201", "404", "203", "400")
  },
  ignoredCodes: {
    sql: joinById("LEFT JOIN", { "L.ignored-response-codes": "404,202" }),
    ...statuses("404", "a", "202")
  },
  ignoredCodesInner: { sql: joinById("JOIN", { "L.ignored-response-codes": "404" }), ...statuses("404", "a") },
  ignoredCodesProjected: {
    sql: `${ordersTable("id STRING")}${lookupTable("customers", "id STRING, name STRING, age INT", { "L.ignored-response-codes": "404" })}
      SELECT o.id, c.name FROM orders o JOIN customers ${asOf} c ON o.id = c.id`,
    ...statuses("404", "a", "empty"),
    differences: [{ documented: "An inner join drops a miss", rows: [["a", "name a"]] }]
  },
  errorStatus: {
    sql: joinById("LEFT JOIN"),
    ...statuses("404", "a"),
    fails: { flink: "Incorrect response code: 404", ours: "status 404" }
  },
  retriesThenSucceeds: {
    sql: joinById("JOIN", quickRetries),
    files: orderIds("a"),
    replies: [{ status: 500 }, { status: 503 }, { status: 504 }, { json: ann }]
  },
  retriesRunOut: {
    sql: joinById("JOIN", { ...quickRetries, "lookup.max-retries": "2" }),
    ...statuses("503"),
    fails: { flink: "Incorrect response code: 503", ours: "status 503" }
  },
  ownRetryCodes: {
    sql: joinById("LEFT JOIN", {
      "L.retry-codes": "4XX,!404",
      "L.continue-on-error": "true",
      "lookup.max-retries": "1",
      "L.retry-strategy.type": "exponential-delay",
      "L.retry-strategy.exponential-delay.initial-backoff": "5ms"
    }),
    ...statuses("409", "404", "503")
  },
  defaultRetryCodes: {
    sql: joinById("LEFT JOIN", { ...quickRetries, ...carryOn, "lookup.max-retries": "1" }),
    ...statuses("502"),
    differences: [
      { documented: "Default retry codes are", requests: ["GET /customers?id=502", "GET /customers?id=502"] }
    ]
  },
  overlappingCodes: {
    sql: joinById("JOIN", { "L.success-codes": "2XX,503", "L.retry-codes": "503" }),
    ...statuses("a"),
    fails: { flink: "both success and retry codes", ours: "503 is also in" }
  },
  retriesAReset: {
    sql: joinById("JOIN", { ...quickRetries, "lookup-method": "POST" }),
    files: orderIds("a"),
    replies: [{ fail: "Connection" }, { json: ann }]
  },
  redirects: {
    sql: joinById("JOIN", { "lookup-method": "POST", "L.header.X-Tenant": "north" }),
    files: orderIds("a"),
    replies: [
      { status: 307, headers: { Location: "/kept" } },
      { status: 308, headers: { Location: "again?x=1" } },
      { status: 302, headers: { Location: "/as-get" } },
      { json: ann }
    ]
  },
  redirectLoop: {
    sql: joinById("JOIN", carryOn, state),
    files: orderIds("a"),
    replies: [{ status: 301, headers: { Location: "/loop" } }],
    differences: [
      {
        documented: "Up to 5 redirects are followed",
        requests: ["GET /customers?id=a", ...Array(5).fill("GET /loop")]
      },
      { documented: "one more is an `EXCEPTION`", values: { code: [null], state: ["EXCEPTION"] } }
    ]
  },
  continueOnError: { sql: joinById("JOIN", carryOn), ...statuses("400", "a", "500") },
  completionStates: {
    sql: joinById("JOIN", { ...carryOn, "L.ignored-response-codes": "404" }, errorText),
    ...statuses("a", "empty", "404", "400", "503")
  },
  completionStatesAsync: {
    sql: joinById("LEFT JOIN", { ...carryOn, asyncPolling: "true" }, errorText),
    files: orderIds("a", null, "400", "empty"),
    replies: customers,
    anyOrder: ["requests"]
  },
  exceptionState: {
    sql: joinById("JOIN", { ...carryOn, "lookup-method": "POST" }, state),
    files: orderIds("a"),
    replies: [{ fail: "Connection" }]
  },
  metadataNotSelected: {
    sql: `${ordersTable("id STRING")}${lookupTable("customers", `id STRING, name STRING${state}`, carryOn)}
      SELECT o.id, c.name FROM orders o JOIN customers ${asOf} c ON o.id = c.id`,
    ...statuses("a", "empty", "400")
  },
  responseHeaders: {
    sql: `${ordersTable("id STRING")}
      ${lookupTable("customers", "id STRING, name STRING, h MAP<STRING, ARRAY<STRING>> METADATA FROM 'http-headers'", carryOn)}
      SELECT c.name, c.h['x-region'] AS lower_case, c.h['X-Region'] AS as_sent FROM orders o
      JOIN customers ${asOf} c ON o.id = c.id`,
    files: orderIds("a", "b"),
    replies: [
      { json: ann, headers: { "X-Region": "north, east" } },
      { status: 400, headers: { "X-Region": "south" } }
    ]
  },

  textAfterJson: {
    sql: joinById("JOIN"),
    ...bodies('{"id":"a"}\n{"id":"b"}'),
    fails: { ours: "expected the end" },
    differences: [{ documented: "Text after a response's JSON", failed: true }]
  },
  oldErrorCodes: {
    sql: joinById("LEFT JOIN", { "P.lookup.error.code": "404" }),
    ...statuses("404"),
    fails: { flink: "Incorrect response code: 404" },
    differences: [
      {
        documented: "The old lookup `error.code`",
        failed: false,
        columns: ["asked STRING", "id STRING", "name STRING"],
        rows: [["404", null, null]]
      }
    ]
  },
  timeout: {
    sql: joinById("JOIN", { ...carryOn, "L.request.timeout": "1" }, state),
    files: orderIds("a"),
    replies: [{ delay: Number.POSITIVE_INFINITY }]
  },

  nullBody: {
    sql: joinById("JOIN", carryOn, state),
    ...bodies("null"),
    differences: [{ documented: "The body `null` is no row", values: { state: ["SUCCESS"] } }]
  },
  oldExcludeAlone: {
    sql: joinById("LEFT JOIN", { "P.lookup.error.code.exclude": "404", "lookup.max-retries": "0" }),
    ...statuses("503"),
    fails: { flink: "Incorrect response code: 503" },
    differences: [
      {
        documented: "With only `error.code.exclude`",
        failed: false,
        columns: ["asked STRING", "id STRING", "name STRING"],
        rows: [["503", null, null]]
      }
    ]
  }
}
