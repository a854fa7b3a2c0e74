import type { Case } from "../Case.ts"
import { asOf, lookupTable, orderFile, orderIds, ordersTable, sinkTable } from "../httpTables.ts"

const ids = ["a", "b", "c", "d", "e"]
const single = { "P.sink.writer.request.mode": "single" }

const delivering = (options = {}, count = ids.length): Case => ({
  sql: `${ordersTable("id STRING")}${sinkTable("target", "id STRING", options)} INSERT INTO target SELECT id FROM orders`,
  files: orderIds(...ids.slice(0, count)),
  anyOrder: ["requests"]
})

export const cases: Record<string, Case> = {
  batch: delivering(),
  batchOfOne: delivering({}, 1),
  noRows: delivering({}, 0),
  flushSize: delivering({ "sink.batch.max-size": "2" }),
  requestSize: delivering({ "P.sink.request.batch.size": "2" }),
  requestSizeWithinFlush: {
    ...delivering({ "sink.batch.max-size": "3", "P.sink.request.batch.size": "2" }),
    differences: [
      {
        documented: "Requests are filled to the smaller of",
        requests: [
          'POST /target [{"id":"a"},{"id":"b"}]',
          'POST /target [{"id":"c"},{"id":"d"}]',
          'POST /target [{"id":"e"}]'
        ]
      }
    ]
  },
  requestSizeAboveFlush: delivering({ "sink.batch.max-size": "2", "P.sink.request.batch.size": "4" }),
  single: delivering(single, 3),
  put: delivering({ "insert-method": "PUT", url: "$URL/target?v=1" }, 2),
  headers: delivering(
    { "P.sink.header.Content-Type": "application/x-orders", "P.sink.header.Authorization": "u:p" },
    1
  ),
  csvSingle: delivering({ ...single, format: "csv" }, 2),
  rawSingle: delivering({ ...single, format: "raw" }, 2),
  csvBatch: {
    ...delivering({ format: "csv" }, 2),
    differences: [{ documented: "CSV and raw batches are one record a line", requests: ["POST /target a\nb\n"] }]
  },
  rawBatch: {
    ...delivering({ format: "raw" }, 2),
    differences: [{ documented: "CSV and raw batches are one record a line", requests: ["POST /target a\nb\n"] }]
  },
  errorStatus: {
    ...delivering({}, 1),
    replies: [{ status: 400 }],
    fails: { ours: "status 400" },
    differences: [{ documented: "a row that cannot be delivered fails the job", failed: true }]
  },
  excludedError: { ...delivering({ "P.sink.error.code.exclude": "404,503" }, 1), replies: [{ status: 503 }] },
  ownErrorCodes: { ...delivering({ "P.sink.error.code": "5XX" }, 1), replies: [{ status: 404 }] },
  redirect: { ...delivering({}, 1), replies: [{ status: 307, headers: { Location: "/moved" } }, {}] },
  values: {
    sql: `${sinkTable("target", "id BIGINT, note STRING, price DECIMAL(6, 2), tags ARRAY<STRING>, at_time TIMESTAMP(3)")}
      INSERT INTO target (note, id, price, tags, at_time) VALUES
        ('é "q"', 1, 1.50, ARRAY['x'], TIMESTAMP '2024-02-29 10:20:30.120')`
  },
  statementSet: {
    sql: `${ordersTable("id STRING, n INT")}${sinkTable("small", "id STRING, n INT")}${sinkTable("big", "id STRING, n BIGINT")}
      EXECUTE STATEMENT SET BEGIN
        INSERT INTO small (id) SELECT id FROM orders WHERE n < 10; -- a comment; with a semicolon
        INSERT INTO big SELECT id || ';', n FROM orders WHERE n >= 10;
      END;`,
    files: orderFile([
      { id: "a", n: 1 },
      { id: "b", n: 10 }
    ]),
    anyOrder: ["requests"]
  },
  afterLookup: {
    sql: `${ordersTable("id STRING")}${sinkTable("target", "id STRING, name STRING")}
      ${lookupTable("customers", "id STRING, name STRING", { "lookup.cache": "PARTIAL", "lookup.partial-cache.max-rows": "9" })}
      INSERT INTO target SELECT o.id, c.name FROM orders o LEFT JOIN customers ${asOf} c ON o.id = c.id`,
    files: orderIds("a", "b", "a"),
    replies: [{ json: { id: "a", name: "Ann" } }, {}]
  },

  retries: {
    ...delivering({}, 1),
    replies: [{ status: 503, headers: { "Retry-After": "0" } }, {}],
    differences: [
      { documented: "The sink retries", requests: ['POST /target [{"id":"a"}]', 'POST /target [{"id":"a"}]'] }
    ]
  },
  redirectDropsBody: {
    ...delivering({}, 1),
    replies: [{ status: 302, headers: { Location: "/moved" } }, {}],
    fails: { ours: "redirect" },
    differences: [
      { documented: "one that would drop a sink's body fails", failed: true, requests: ['POST /target [{"id":"a"}]'] }
    ]
  },

  notModified: {
    ...delivering({}, 1),
    replies: [{ status: 304 }],
    fails: { ours: "status 304" },
    differences: [{ documented: "Only 2XX succeeds unless", failed: true }]
  },
  bearer: {
    ...delivering({ "P.sink.header.Authorization": "Bearer abc" }, 1),
    differences: [
      { documented: "is sent as it is", requests: ['POST /target [authorization: Bearer abc] [{"id":"a"}]'] }
    ]
  }
}
