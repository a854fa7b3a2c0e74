import type { Case } from "../Case.ts"
import {
  fileTable,
  lines,
  scalarColumns,
  scalarCsv,
  scalarJson,
  sizedBinaryColumns,
  sizedBinaryJson
} from "../everyType.ts"
import { asOf, lookupTable, orderIds, ordersTable, sinkTable } from "../httpTables.ts"

const csv = { format: "csv" }
const nested = "a ARRAY<INT>, t ARRAY<STRING>, r ROW<x DOUBLE, y STRING, d DATE>"
const nestedRecords = [`{"a":[1,2],"t":["x y","z"],"r":{"x":1.5,"y":"a,b","d":"2024-01-31"}}`, `{"a":[],"t":["x"]}`]
const texts = [
  "plain",
  "a b",
  "a,b",
  "a|b",
  "a;b",
  'a"b',
  "it's",
  "a\\b",
  "a\nb",
  "#a",
  "é-_.",
  "",
  "x".repeat(25),
  null
]
const textRecords = texts.map((s) => JSON.stringify({ s, i: s?.length }))

const reading = (columns: string, records: ReadonlyArray<string>, options = {}): Case => ({
  sql: `${fileTable("t", columns, "in", { ...csv, ...options })} SELECT * FROM t`,
  files: { in: lines(...records) }
})

const writing = (columns: string, jsonRecords: ReadonlyArray<string>, options = {}): Case => ({
  sql: `${fileTable("t", columns, "in", { format: "json" })}${fileTable("target", columns, "out", { ...csv, ...options })}
    INSERT INTO target SELECT * FROM t`,
  files: { in: lines(...jsonRecords) }
})

export const cases: Record<string, Case> = {
  readScalars: reading(scalarColumns, scalarCsv),
  readNested: reading(nested, [`1;2,x y;z,"1.5;a,b;2024-01-31"`, "7,x;;y,0;;2024-01-31"]),
  readQuotes: reading("a STRING, b STRING", [` a , b `, `"x\ny",""`, `a"b,c\\d`, "#a,null", "a,b\r"]),
  readWithOptions: {
    ...reading("s STRING, i INT, a ARRAY<STRING>", ["# note", "'a|''b'|n/a|x:n/a", "c\\|d| 7 |n/a", "n/a|1|y"], {
      "csv.field-delimiter": "|",
      "csv.quote-character": "''",
      "csv.escape-character": "\\",
      "csv.allow-comments": "true",
      "csv.null-literal": "n/a",
      "csv.array-element-delimiter": ":"
    }),
    differences: [{ documented: "as an ARRAY of one NULL", values: { a: [["x", null], null, ["y"]] } }]
  },
  readWithoutQuotes: reading("a STRING, b STRING", [`"a\tb"`], {
    "csv.field-delimiter": "\\t",
    "csv.disable-quote-character": "true"
  }),
  readLeniently: reading(
    "s STRING, i INT, d DATE",
    ["a,x,2024-01-31", "b,2", "c,3,2024-01-31,extra", "d,,", "e,1.5,soon"],
    {
      "csv.ignore-parse-errors": "true"
    }
  ),
  readEmptyFields: {
    ...reading("s STRING, i INT, p BOOLEAN", ["a,,"]),
    fails: { flink: "Fail to deserialize at field: i" },
    differences: [
      {
        documented: "An empty CSV field is NULL",
        failed: false,
        columns: ["s STRING", "i INT", "p BOOLEAN"],
        rows: [["a", null, null]]
      }
    ]
  },
  badValueFails: { ...reading("i INT", ["x"]), fails: { flink: "NumberFormatException", ours: "INT" } },
  writeScalars: writing(scalarColumns, scalarJson),
  writeNested: writing(nested, nestedRecords),
  writeNestedNulls: writing(nested, [`{"a":[1,null],"t":[null,"x"],"r":{"y":"a"}}`, "{}"], {
    "csv.null-literal": "n/a"
  }),
  writeQuotes: writing("s STRING, i INT", textRecords),
  writeWithOptions: writing("s STRING, i INT, m DECIMAL(6, 2)", [...textRecords, `{"m":1.50}`], {
    "csv.field-delimiter": ";",
    "csv.quote-character": "''",
    "csv.escape-character": "\\",
    "csv.null-literal": "n/a",
    "csv.write-bigdecimal-in-scientific-notation": "false"
  }),
  writeWithoutQuotes: writing("s STRING, i INT", [`{"s":"a \\"b\\"","i":1}`], {
    "csv.disable-quote-character": "true"
  }),
  lookupResponse: {
    sql: `${ordersTable("id STRING")}${lookupTable("things", `id STRING, ${scalarColumns}`, csv)}
      SELECT t.* FROM orders o JOIN things ${asOf} t ON o.id = t.id`,
    files: orderIds("0", "1"),
    replies: ({ query }) => ({ body: `${query.get("id")},${scalarCsv[Number(query.get("id"))]}` })
  },
  lenientLookup: {
    sql: `${ordersTable("id STRING")}${lookupTable("things", "id STRING, i INT", { ...csv, "csv.ignore-parse-errors": "true" })}
      SELECT t.* FROM orders o LEFT JOIN things ${asOf} t ON o.id = t.id`,
    files: orderIds("bad", "short", "long"),
    replies: [{ body: "bad,x" }, { body: "short" }, { body: "long,1,2" }]
  },
  sinkBody: {
    sql: `${fileTable("t", scalarColumns, "in", { format: "json" })}
      ${sinkTable("target", scalarColumns, { ...csv, "P.sink.writer.request.mode": "single" })}
      INSERT INTO target SELECT * FROM t`,
    files: { in: lines(...scalarJson) },
    anyOrder: ["requests"]
  },
  readSizedBinary: reading(sizedBinaryColumns, ["AP8=,AP8=", "AQ==,AQ==", "AQID,AQID"]),
  writeSizedBinary: writing(sizedBinaryColumns, sizedBinaryJson),
  exponent: { ...reading("l BIGINT", ["1.7E+12"]), fails: { flink: "NumberFormatException", ours: "spreadsheet" } }
}
