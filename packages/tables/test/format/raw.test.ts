import { expect, it } from "vitest"
import { ScriptProblem } from "../../../sql/src/errors.ts"
import { BYTES, STRING } from "../../../sql/src/types/SqlType.ts"
import { BIGINT, BOOLEAN, DATE, FLOAT, INT, SMALLINT } from "../../../sql/test/types/arbitraries.ts"
import { rawFormat } from "../../src/format/raw.ts"
import { toLibraryFormat } from "../../src/format/toLibraryFormat.ts"
import { payloadOf, tableIn } from "./harness.ts"

const table = tableIn(rawFormat)

it.each([
  [STRING, {}, "é", "c3a9"],
  [STRING, { charset: "ISO-8859-1" }, "é", "e9"],
  [STRING, { charset: "windows-1252" }, "€", "80"],
  [STRING, { charset: "UTF-16" }, "é", "feff00e9"],
  [STRING, { charset: "utf-16le" }, "é", "e900"],
  [BYTES, {}, Uint8Array.of(0, 255), "00ff"],
  [BOOLEAN, {}, true, "01"],
  [SMALLINT, {}, -2, "fffe"],
  [INT, { endianness: "little-endian" }, 1, "01000000"],
  [BIGINT, {}, 2n ** 63n - 1n, "7fffffffffffffff"],
  [FLOAT, {}, 1, "3f800000"]
])("writes and reads %j with %j", (type, options, value, hex) => {
  const { read, write } = table({ v: type }, options)
  expect(Buffer.from(write([value])).toString("hex")).toBe(hex)
  expect(read(Buffer.from(hex, "hex"))).toEqual([[value]])
})

it("refuses what it cannot hold", () => {
  expect(() => table({ a: STRING, b: STRING })).toThrow(ScriptProblem)
  expect(() => table({ v: DATE })).toThrow(ScriptProblem)
  expect(() => table({ v: STRING }, { charset: "ISO-8859-99" })).toThrow(ScriptProblem)
  expect(() => table({ v: INT }).read("12")).toThrow("v: expected INT, got 2 bytes")
  expect(() => table({ v: STRING }, { charset: "US-ASCII" }).write(["é"])).toThrow('v: US-ASCII has no "é"')
})

it("serves as a format of the library", () => {
  const { codec } = table({ v: STRING })
  const decode = (used, body) => toLibraryFormat(codec, used).decoder(undefined, { result: "single" })(payloadOf(body))
  expect([decode(undefined, "a"), decode(new Set(), "a"), decode(undefined, "")]).toEqual([[["a"]], [[null]], []])
  expect(toLibraryFormat(codec).encoder(undefined)(["a"])).toBe("a")
})
