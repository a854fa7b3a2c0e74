import { describe, expect, it } from "vitest"
import { coerce, fieldOf } from "../../src/expression/coerce.ts"
import { canAssign, commonType } from "../../src/expression/typing.ts"
import { typeName } from "../../src/types/typeName.ts"
import { bind, environment, fails, gives, refuses } from "./harness.ts"

describe("CAST", () => {
  gives([
    ["CAST(' -012 ' AS INT)", "-12"],
    ["CAST('1.9' AS INT)", "1"],
    ["CAST('9223372036854775807' AS BIGINT)", "9223372036854775807"],
    ["CAST('1.255' AS DECIMAL(4, 2))", "1.26"],
    ["CAST('1e2' AS DOUBLE)", "100.0"],
    ["CAST('Yes' AS BOOLEAN)", "TRUE"],
    ["CAST(300 AS TINYINT)", "44"],
    ["CAST(4294967297 AS INT)", "1"],
    ["CAST(-1.9 AS INT)", "-1"],
    ["CAST(-1.9e0 AS BIGINT)", "-1"],
    ["CAST(1e30 AS INT)", "2147483647"],
    ["CAST(1e30 AS BIGINT)", "9223372036854775807"],
    ["CAST(0e0 / 0 AS INT)", "0"],
    ["CAST(-2.675e0 AS DECIMAL(3, 2))", "-2.68"],
    ["CAST(1000 AS DECIMAL(3, 0))", null],
    ["CAST(0.12345678901234567890 AS DOUBLE)", "0.12345678901234568"],
    ["CAST(16777217 AS FLOAT)", "1.6777216E7"],
    ["CAST(TRUE AS DECIMAL(2, 1))", "1.0"],
    ["CAST(0 AS BOOLEAN)", "FALSE"],
    ["CAST(0.001 AS BOOLEAN)", "TRUE"],
    ["CAST(0e0 AS BOOLEAN)", "FALSE"],
    ["CAST('.5' AS INT)", "0"],
    ["TRY_CAST('.' AS INT)", null],
    ["CAST('2024-2' AS DATE)", "2024-02-01"],
    ["CAST('2024-02-29 13:04:05Z' AS DATE)", "2024-02-29"],
    ["TYPEOF(CAST(NULL AS ARRAY<DECIMAL(5, 2)>))", "ARRAY<DECIMAL(5, 2)>"],
    ["CAST('a😀c' AS VARCHAR(2))", "a😀"],
    ["CAST(12 AS CHAR(4))", "12  "],
    ["HEX(CAST(CAST('a' AS BINARY(2)) AS STRING))", "6100"],
    ["CAST(CAST('é' AS BYTES) AS STRING)", "é"],
    ["CAST('2024-02-29 10:00:00' AS DATE)", "2024-02-29"],
    ["CAST('2024-02-29' AS TIMESTAMP(3))", "2024-02-29 00:00:00.000"],
    ["CAST('2024-02-29 1:02:03.9999' AS TIMESTAMP(3)) = '2024-02-29 01:02:03.999'", "TRUE"],
    ["CAST(TIMESTAMP '1969-12-31 23:59:59' AS DATE)", "1969-12-31"],
    ["CAST(TIMESTAMP '1969-12-31 23:59:58' AS TIME)", "23:59:58"],
    ["CAST(TIME '10:00:00' AS TIMESTAMP(0))", "1970-01-01 10:00:00"],
    ["EXTRACT(EPOCH FROM CAST('1970-01-01 01:00:05' AS TIMESTAMP_LTZ(3)))", "5"],
    ["CAST(INTERVAL '2' SECOND AS BIGINT)", "2000"],
    ["CAST(ARRAY['1', NULL] AS ARRAY<INT>)", "[1, NULL]", "ARRAY<INT>"],
    ["CAST(MAP[1, '2'] AS MAP<STRING, DOUBLE>)['1']", "2.0"],
    ["CAST(ROW(1, ARRAY[2]) AS ROW<a STRING, b ARRAY<DECIMAL(2, 1)>>).b", "[2.0]"],
    ["CAST(NULL AS ROW<a INT>).a", null, "INT"],
    ["TRY_CAST('' AS INT)", null, "INT"],
    ["TRY_CAST('128' AS TINYINT)", null],
    ["TRY_CAST('100' AS DECIMAL(2, 0))", null],
    ["TRY_CAST('2023-02-29' AS DATE)", null],
    ["TRY_CAST(ARRAY['1', 'x'] AS ARRAY<INT>)", null],
    ["TRY_CAST('7' AS INT)", "7"]
  ])
  fails([
    ["CAST('abc' AS INT)", "job.sql:1:8: Cannot cast 'abc' to INT"],
    ["CAST(REPEAT('x', 999) AS DATE)", /'x{20,100}(\.\.\.|…)' to DATE$/],
    ["CAST('a' || CHR(27) AS BOOLEAN)", "'a\\u001b'"],
    ["CAST(1e0 / 0 AS DECIMAL)", "Cannot cast 'Infinity'"],
    ["TRY_CAST(1 / 0 AS STRING)", "Division by zero"]
  ])
  refuses([
    ["CAST(1 AS TIMESTAMP(3))", "Use TO_TIMESTAMP_LTZ"],
    ["CAST(DATE '2024-01-01' AS TIME)", "Cannot cast DATE to TIME"],
    ["TRY_CAST('[1]' AS ARRAY<INT>)", "Cannot cast CHAR(3) to ARRAY<INT>"],
    ["CAST(ROW(1) AS ROW<a INT, b INT>)", "Cannot cast"]
  ])
})

const column = (type) => bind("c", `c ${type}`)

describe("types between statements", () => {
  it.each([
    ["INT", "BIGINT", true],
    ["BIGINT", "INT", false],
    ["DOUBLE", "DECIMAL(5, 2)", true],
    ["DOUBLE", "FLOAT", false],
    ["INT", "STRING", false],
    ["STRING", "DATE", false],
    ["CHAR(3)", "STRING", true],
    ["TIMESTAMP_LTZ(3)", "TIMESTAMP(3)", true],
    ["ROW<a INT, b ARRAY<INT>>", "ROW<x BIGINT, y ARRAY<DOUBLE>>", true],
    ["ROW<a INT>", "ROW<a INT, b INT>", false],
    ["MAP<STRING, BIGINT>", "MAP<STRING, INT>", false]
  ])("assigning %s to %s is %s", (from, to, expected) => {
    expect(canAssign(column(from).type, column(to).type)).toBe(expected)
  })

  it.each([
    ["SMALLINT NOT NULL", "TINYINT", "SMALLINT"],
    ["BIGINT", "DECIMAL(5, 2)", "DECIMAL(21, 2)"],
    ["FLOAT", "DECIMAL(5, 2)", "DOUBLE"],
    ["DATE", "TIMESTAMP(6)", "TIMESTAMP(6)"],
    ["ROW<a INT>", "ROW<b BIGINT>", "ROW<a BIGINT>"],
    ["STRING", "BYTES", undefined],
    ["ARRAY<INT>", "ARRAY<STRING>", undefined]
  ])("%s and %s have %s in common", (a, b, expected) => {
    const common = commonType([column(a).type, column(b).type])
    expect(common && typeName(common)).toBe(expected)
  })

  it("keeps the closure where the values are held alike", () => {
    const bound = column("ROW<a SMALLINT, b ARRAY<CHAR(2)>>")
    const { type } = column("ROW<x DOUBLE, y ARRAY<STRING>>")
    expect(coerce(bound, type, environment, { start: 0, end: 1 })).toEqual({ ...bound, type })
  })

  it("reads a field of a ROW that is NULL as NULL", () => {
    const field = fieldOf(column("ROW<a INT, b BOOLEAN NOT NULL>"), 1)
    expect([field.evaluate([[1, false]]), field.evaluate([null]), typeName(field.type)]).toEqual([
      false,
      null,
      "BOOLEAN"
    ])
  })
})
