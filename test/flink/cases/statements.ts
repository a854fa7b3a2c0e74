import type { Case } from "../Case.ts"
import { fileTable } from "../everyType.ts"
import { asOf, customers, joinById, lookupTable, orderIds, ordersTable, sinkTable } from "../httpTables.ts"

const one = { files: orderIds("a"), replies: customers }
const found = {
  failed: false,
  columns: ["asked STRING", "id STRING", "name STRING"],
  rows: [["a", "a", "name a"]],
  requests: ["GET /customers?id=a"]
}

const sequences = (...fields: ReadonlyArray<readonly [column: string, start: number, end: number]>): string => {
  const options = fields.map(([column, start, end]) => {
    const field = `fields.${column.split(" ")[0]}`
    return `'${field}.kind' = 'sequence', '${field}.start' = '${start}', '${field}.end' = '${end}'`
  })
  return `CREATE TABLE t (${fields.map(([column]) => column).join(", ")}) WITH ('connector' = 'datagen', ${options.join(", ")});
    SELECT * FROM t`
}

const nullForNotNull = (enforcer: string): Case => ({
  sql: `SET 'table.exec.sink.not-null-enforcer' = '${enforcer}';
    ${ordersTable("id STRING")}${fileTable("kept", "id STRING NOT NULL", "out", { format: "json" })}
    INSERT INTO kept SELECT id FROM orders`,
  files: orderIds("a", null, "b")
})

export const cases: Record<string, Case> = {
  viewsAndWith: {
    sql: `${ordersTable("id STRING")} /* a comment; */ CREATE TEMPORARY VIEW v (n) AS SELECT id || ';''' FROM orders;
      DROP TABLE IF EXISTS absent; WITH w AS (SELECT n FROM v) SELECT * FROM w LIMIT 2;`,
    files: orderIds("a", "b", "c")
  },
  insertThenSelect: {
    sql: `${ordersTable("id STRING")}
      CREATE TABLE kept (id STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json');
      INSERT INTO kept SELECT id FROM orders WHERE id <> 'b'; SELECT * FROM kept`,
    files: orderIds("a", "b", "c")
  },
  optionsWithoutEffect: {
    ...one,
    sql: joinById("JOIN", { "table.exec.async-lookup.timeout": "1ms", "url-args": "x" })
  },
  unknownOption: {
    ...one,
    sql: joinById("JOIN", { asyncPoling: "true" }),
    fails: { flink: "Unsupported options", ours: "asyncPolling" }
  },
  unknownPrefixedOption: {
    ...one,
    sql: joinById("JOIN", { "L.succes-codes": "2XX" }),
    fails: { ours: "success-codes" },
    differences: [{ documented: "An unknown option under `http.`", failed: true, requests: [] }]
  },
  unusedWrongTable: {
    sql: `${lookupTable("customers", "id STRING", { "lookup.max-retries": "many" })} SELECT 1 AS n`,
    fails: { ours: "lookup.max-retries" },
    differences: [{ documented: "even if nothing uses it", failed: true }]
  },
  noFormat: {
    ...one,
    sql: joinById("JOIN").replace("customers', 'format' = 'json'", "customers'"),
    fails: { flink: "format" },
    differences: [{ documented: "A lookup's `format` defaults to json", ...found }]
  },
  reservedWord: {
    sql: "SELECT 1 AS value",
    fails: { flink: "SQL parse failed" },
    differences: [{ documented: "Far fewer words are reserved", failed: false, columns: ["value INT"], rows: [["1"]] }]
  },
  rowsInValues: { sql: "SELECT * FROM (VALUES ROW(1, 2), (3, 4))" },
  useDefaults: {
    sql: "USE CATALOG default_catalog; USE default_database; USE `default_catalog`.`default_database`; SELECT 1 AS n"
  },
  barePi: { sql: "SELECT PI, pi * 2 AS twice" },
  columnNamedPi: {
    sql: "SELECT pi AS bare, t.pi AS qualified FROM (VALUES (3)) AS t (pi)",
    differences: [{ documented: "in Flink the function wins", types: { bare: "INT" }, values: { bare: ["3"] } }]
  },
  sinkOptionOnLookup: { ...one, sql: joinById("JOIN", { "P.sink.header.X-Key": "k" }) },
  lookupOptionOnSink: {
    sql: `${sinkTable("target", "id STRING", { "L.header.X-Key": "k" })} INSERT INTO target VALUES ('a')`
  },
  overlaps: {
    sql: "SELECT (DATE '2024-01-01', DATE '2024-01-03') OVERLAPS (DATE '2024-01-02', DATE '2024-01-04') AS o, CURRENT_DATABASE() AS d",
    fails: { ours: "OVERLAPS" },
    differences: [{ documented: "OVERLAPS, CURRENT_DATABASE() and CURRENT_WATERMARK", failed: true }]
  },
  unknownAsyncSetting: {
    sql: "SET 'table.exec.async-lookup.capacity' = '1'; SELECT 1 AS n",
    fails: { ours: "Unknown setting" },
    differences: [{ documented: "An unknown `table.exec.async-lookup.*` is an error", failed: true }]
  },
  lookupWithPrimaryKey: {
    sql: `${ordersTable("id STRING")}${lookupTable("customers", "id STRING, name STRING NOT NULL, PRIMARY KEY (id) NOT ENFORCED")}
      SELECT o.id AS asked, c.* FROM orders o LEFT JOIN customers ${asOf} c ON o.id = c.id`,
    files: orderIds("a", "empty"),
    replies: customers
  },
  sinkWithPrimaryKey: {
    sql: `${ordersTable("id STRING")}${sinkTable("target", "id STRING PRIMARY KEY NOT ENFORCED")}
      INSERT INTO target SELECT id FROM orders`,
    files: orderIds("a", "b", "a")
  },
  nullForNotNull: { ...nullForNotNull("ERROR"), fails: { flink: "NOT NULL", ours: "NOT NULL" } },
  nullForNotNullDropped: nullForNotNull("DROP"),
  overwrite: {
    sql: `${fileTable("kept", "id STRING", "out", { format: "json" })} INSERT OVERWRITE kept VALUES ('new')`,
    files: { "out/part-0": '{"id":"old"}\n' },
    fails: { flink: "Streaming mode not support overwrite" },
    differences: [{ documented: "INSERT OVERWRITE needs no batch mode", failed: false, written: ['{"id":"new"}'] }]
  },
  sequence: {
    sql: sequences(
      ["i INT", -2, 1],
      ["l BIGINT", 7, 99],
      ["s STRING", 9, 12],
      ["d DOUBLE", 0, 5],
      ["b BYTES", 255, 260]
    )
  },
  decimalSequence: {
    sql: sequences(["m DECIMAL(5, 2)", 1, 2]),
    fails: { flink: "cannot be cast" },
    differences: [
      {
        documented: "A DECIMAL sequence works",
        failed: false,
        columns: ["m DECIMAL(5, 2)"],
        rows: [["1.00"], ["2.00"]]
      }
    ]
  }
}
