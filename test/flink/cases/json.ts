import type { Case } from "../Case.ts"
import {
  fileTable,
  lines,
  nestedColumns,
  nestedJson,
  scalarColumns,
  scalarJson,
  sizedBinaryColumns,
  sizedBinaryJson
} from "../everyType.ts"
import { asOf, lookupTable, orderIds, ordersTable, sinkTable } from "../httpTables.ts"

const json = { format: "json" }
const lenient = { "json.ignore-parse-errors": "true" }
const iso = { "json.timestamp-format.standard": "ISO-8601" }
const everyColumn = `${scalarColumns}, ${nestedColumns}`
const everyRecord = [...scalarJson, ...nestedJson]

const reading = (columns: string, records: ReadonlyArray<string>, options = {}): Case => ({
  sql: `${fileTable("t", columns, "in", { ...json, ...options })} SELECT * FROM t`,
  files: { in: lines(...records) }
})

const writing = (columns: string, records: ReadonlyArray<string>, options = {}, select = "*"): Case => ({
  sql: `${fileTable("t", columns, "in", json)}${fileTable("target", columns, "out", { ...json, ...options })}
    INSERT INTO target SELECT ${select} FROM t`,
  files: { in: lines(...records) }
})

/** Offers each of the values to each of the columns. */
const offering = (columns: string, values: ReadonlyArray<string>, options = {}): Case => {
  const names = columns.split(/, (?=[a-z])/).map((column) => column.split(" ")[0])
  const records = values.map((value) => `{${names.map((name) => `"${name}":${value}`).join(",")}}`)
  return reading(columns, records, { ...lenient, ...options })
}

const nullKey = (options = {}): Case =>
  writing("k STRING, m MAP<STRING, INT>", ["{}", `{"k":"a"}`], options, "k, MAP[k, 1]")

export const cases: Record<string, Case> = {
  readScalars: reading(scalarColumns, scalarJson),
  readNested: reading(nestedColumns, nestedJson),
  writeEveryType: writing(everyColumn, everyRecord),
  writeWithOptions: writing(everyColumn, everyRecord, {
    ...iso,
    "json.encode.decimal-as-plain-number": "true",
    "json.encode.ignore-null-fields": "true"
  }),
  writeRoundDecimals: {
    ...writing("m DECIMAL(12, 8)", [`{"m":100}`, `{"m":0.00000001}`]),
    differences: [
      { documented: "DECIMAL is never written with an exponent", written: [`{"m":100}`, `{"m":0.00000001}`] }
    ]
  },
  writeEmoji: {
    ...writing("s STRING", [`{"s":"😀"}`]),
    differences: [{ documented: "Flink escapes their two surrogates", written: [`{"s":"😀"}`] }]
  },
  writeExtraDigits: writing("a TIMESTAMP(0), b TIMESTAMP(3)", [
    `{"a":"2024-02-29 13:04:05.5","b":"2024-02-29 13:04:05.123456"}`
  ]),
  lookupResponse: {
    sql: `${ordersTable("id STRING")}${lookupTable("things", `id STRING, ${everyColumn}`)}
      SELECT t.* FROM orders o JOIN things ${asOf} t ON o.id = t.id`,
    files: orderIds(...everyRecord.map((_, index) => String(index))),
    replies: ({ query }) => ({
      body: everyRecord[Number(query.get("id"))].replace(
        /^\{(\}?)/,
        (_, end) => `{"id":"${query.get("id")}"${end || ","}`
      )
    })
  },
  sinkBody: {
    sql: `${fileTable("t", everyColumn, "in", json)}${sinkTable("target", everyColumn)} INSERT INTO target SELECT * FROM t`,
    files: { in: lines(...everyRecord) }
  },
  numbers: {
    ...offering("ti TINYINT, i INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(4, 1), p BOOLEAN, s STRING", [
      ...["1", "2.0", "1.95", "1e2", "3000000000", "1e40"],
      ...[`" 12 "`, `"1.25"`, `""`, `" True "`, `"maybe"`, "true"]
    ]),
    differences: [
      {
        documented: "A value that does not fit its column is an error",
        values: {
          i: ["1", "2", null, "100", null, null, "12", null, null, null, null, null],
          l: ["1", "2", null, "100", "3000000000", null, "12", null, null, null, null, null],
          f: ["1.0", "2.0", "1.95", "100.0", "3.0E9", null, "12.0", "1.25", null, null, null, null],
          p: [true, null, null, null, null, null, null, null, null, true, null, true]
        }
      },
      {
        documented: "`2.0` and `1e2` fit every integer type",
        values: { ti: ["1", "2", null, "100", null, null, "12", null, null, null, null, null] }
      }
    ]
  },
  structuresAsText: {
    ...reading("s STRING", [`{"s":{"b": [1, 2.50, null], "a": "é"}}`, `{"s":[]}`, `{"s":"a","s":"b"}`]),
    differences: [
      { documented: "keeps the digits of its numbers", values: { s: ['{"b":[1,2.50,null],"a":"é"}', "[]", "b"] } }
    ]
  },
  times: {
    ...offering("dt DATE, tm TIME(3), ts TIMESTAMP(3), z TIMESTAMP_LTZ(3)", [
      ...[`"2024-02-29"`, `"2023-02-29"`, `"13:04:05.678"`, `"13:04"`, "1700000000"],
      ...[`"2024-02-29 13:04:05.123"`, `"2024-02-29 13:04"`, `"2024-02-29T13:04:05"`],
      ...[`"2024-02-29 13:04:05Z"`, `"2024-02-29 13:04:05+02:00"`]
    ]),
    differences: [
      {
        documented: "TIME(1) to TIME(3) keep their milliseconds",
        types: { tm: "TIME(3)" },
        values: { tm: [null, null, "13:04:05.678", "13:04:00", null, null, null, null, null, null] }
      },
      {
        documented: "may leave out the seconds",
        values: {
          ts: [null, null, null, null, null, "2024-02-29 13:04:05.123", "2024-02-29 13:04:00", null, null, null]
        }
      },
      {
        documented: "may end in an offset",
        values: { z: [...Array(8).fill(null), "2024-02-29 13:04:05", "2024-02-29 11:04:05"] }
      }
    ]
  },
  isoTimes: offering(
    "ts TIMESTAMP(3), z TIMESTAMP_LTZ(3)",
    [`"2024-02-29T13:04:05.5"`, `"2024-02-29T13:04"`, `"2024-02-29T13:04:05.5Z"`, `"2024-02-29 13:04:05"`],
    iso
  ),
  brokenRecordSkipped: reading("i INT", [`{"i":1}`, "nonsense", "", `{"i":2}`], lenient),
  badValueFails: { ...reading("i INT", [`{"i":"x"}`]), fails: { flink: "Failed to deserialize JSON", ours: "INT" } },
  missingFieldFails: {
    ...reading("i INT, absent INT", [`{"i":null}`], { "json.fail-on-missing-field": "true" }),
    fails: { flink: "Failed to deserialize JSON", ours: "absent" }
  },
  nullKeyFails: { ...nullKey(), fails: { flink: "map-null-key.mode", ours: "map-null-key.mode" } },
  nullKeyDropped: nullKey({ "json.map-null-key.mode": "DROP" }),
  nullKeyLiteral: nullKey({ "json.map-null-key.mode": "LITERAL", "json.map-null-key.literal": "none" }),
  exponents: reading("l BIGINT", [`{"l":1.7E12}`, `{"l":-1.23457E+18}`]),
  readSizedBinary: reading(sizedBinaryColumns, sizedBinaryJson),
  writeSizedBinary: writing(sizedBinaryColumns, sizedBinaryJson),
  notNull: reading("i INT NOT NULL, s STRING, PRIMARY KEY (s) NOT ENFORCED", [`{"i":1,"s":"a"}`, `{"i":2,"s":"a"}`]),
  nullInNotNull: {
    ...reading("i INT NOT NULL, s STRING", [`{"s":"a"}`]),
    fails: { flink: "Column 'i' is NOT NULL", ours: "NOT NULL" }
  },
  nullInUnusedNotNull: {
    sql: `${fileTable("t", "i INT NOT NULL, s STRING", "in", json)} SELECT s FROM t`,
    files: { in: lines(`{"s":"a"}`) }
  }
}
