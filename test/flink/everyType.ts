// Sample values of every column type, for the cases on formats.
import { withClause } from "./httpTables.ts"

export const fileTable = (name: string, columns: string, path: string, options: Record<string, string>): string =>
  `CREATE TABLE ${name} (${columns}) WITH (${withClause({ connector: "filesystem", path: `$DIR/${path}`, ...options })});\n`

export const lines = (...records: ReadonlyArray<string>): string => records.map((record) => `${record}\n`).join("")

export const scalarColumns = `s STRING, c CHAR(3), v VARCHAR(3), p BOOLEAN, ti TINYINT, si SMALLINT, i INT, l BIGINT,
  f FLOAT, d DOUBLE, m DECIMAL(38, 10), dt DATE, tm TIME, ts TIMESTAMP(3), ns TIMESTAMP(9), z TIMESTAMP_LTZ(6), b BYTES`

export const scalarJson = [
  String.raw`{"s":"é\"\\/\t\u0001€","c":"a","v":"longer","p":true,"ti":-128,"si":32767,"i":-2147483648,"l":9223372036854775807,
    "f":0.1,"d":1e-7,"m":1234567890123456789012345678.0123456789,"dt":"2024-02-29","tm":"23:59:59",
    "ts":"2024-02-29 13:04:05.120","ns":"1969-12-31 23:59:59.000000001","z":"2024-02-29 13:04:05.123456Z","b":"AP8Q"}`,
  `{"s":"","c":"abc","v":"a b","p":false,"ti":0,"si":-1,"i":7,"l":-9007199254740993,"f":16777216,"d":100,"m":-1.50,
    "dt":"0001-01-01","tm":"00:00:00","ts":"9999-12-31 00:00:00","ns":"2000-01-01 10:00:00.5","z":"1970-01-01 00:00:00Z","b":""}`,
  `{"s":"x","f":"NaN","d":"-Infinity","m":0}`,
  `{"s":null}`
].map((record) => record.replaceAll(/\n */g, ""))

export const scalarCsv = [
  `"a,""b"" é",a,longer,true,-128,32767,-2147483648,9223372036854775807,0.1,1e-7,1234567890123456789012345678.0123456789,
    2024-02-29,23:59:59,2024-02-29 13:04:05.120,1969-12-31 23:59:59.000000001,2024-02-29 13:04:05.123456Z,AP8Q`,
  `,abc,a b,FALSE,0,-1,+7,-9007199254740993,NaN,-Infinity,-1.50,
    0001-01-01,00:00:00,9999-12-31 00:00:00,2000-01-01 10:00:00.5,1970-01-01 00:00:00Z,`
].map((record) => record.replaceAll(/\n */g, ""))

export const nestedColumns = `a ARRAY<INT>, aa ARRAY<ARRAY<STRING>>, mp MAP<STRING, DECIMAL(5, 2)>, ms MULTISET<STRING>,
  r ROW<x BIGINT, y ROW<d DATE, b BYTES>>, ar ARRAY<ROW<k STRING, m MAP<STRING, ARRAY<TIMESTAMP(3)>>>>`

export const nestedJson = [
  `{"a":[1,null],"aa":[["x"],[],null],"mp":{"k":1.5},"ms":{"e":2},"r":{"y":{"b":"aGk=","d":"2024-01-31"},"x":1,"extra":[{}]},
    "ar":[{"k":"v","m":{"at":["2024-01-31 10:00:00",null]}},null,{}]}`,
  `{"a":[],"aa":[],"mp":{"k":null},"ms":{},"r":{},"ar":[]}`,
  "{}"
].map((record) => record.replaceAll(/\n */g, ""))

export const sizedBinaryColumns = "b BINARY(2), v VARBINARY(2)"

/** Of the columns' length, shorter and longer. */
export const sizedBinaryJson = ["AP8=", "AQ==", "AQID"].map((base64) => JSON.stringify({ b: base64, v: base64 }))
