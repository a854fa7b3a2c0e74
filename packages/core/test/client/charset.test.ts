import * as FastCheck from "effect/FastCheck"
import { expect, it } from "vitest"
import { decodeText } from "../../../formats/src/text/charset.ts"

const seeded = { seed: 1, numRuns: 300 }

it("reads any text by its byte-order mark, whatever is declared", () => {
  const property = FastCheck.property(FastCheck.string({ unit: "binary" }), (text) => {
    const marked = (encoding) => Buffer.from(`\ufeff${text}`, encoding)
    for (const bytes of [marked("utf8"), marked("utf16le"), marked("utf16le").swap16()]) {
      expect(decodeText(bytes, "text/plain; charset=latin1")).toBe(text)
    }
  })
  FastCheck.assert(property, seeded)
})

it("takes and refuses the same bytes as a strict UTF-8 decoder", () => {
  const outcome = (decode) => {
    try {
      return decode()
    } catch {
      return undefined
    }
  }
  const bytes = FastCheck.array(FastCheck.constantFrom(0x41, 0x80, 0xa0, 0xbd, 0xbf, 0xc3, 0xed, 0xef), {
    maxLength: 3
  })
  const property = FastCheck.property(bytes, (values) => {
    const body = Uint8Array.from([0, ...values]).subarray(1)
    const strict = new TextDecoder("utf-8", { fatal: true })
    expect(outcome(() => decodeText(body, undefined))).toBe(outcome(() => strict.decode(body)))
  })
  FastCheck.assert(property, seeded)
})

it.each([
  ["application/json", [0xc3, 0xa9, 0xef, 0xbf, 0xbd], "é\ufffd"],
  ["text/csv; charset=", [0xc3, 0xa9], "é"],
  ["text/csv;charset=ISO-8859-1", [0xe9], "é"],
  ['text/csv; Charset="windows-1252"', [0x80, 0x93, 0x94, 0x9f, 0xff], "€“”Ÿÿ"],
  ['text/csv; note="; charset=utf-8"; charset=iso-8859-2', [0xb3], "ł"],
  ["text/csv; charset=shift_jis", [0x93, 0xfa], "日"],
  ["text/csv; charset=utf-16be", [0x00, 0x41], "A"],
  ["text/csv; charset=nonsense", [], ""]
])("reads %s", (contentType, bytes, text) => {
  expect(decodeText(Uint8Array.from(bytes), contentType)).toBe(text)
})

it.each([
  [undefined, "the body is not valid utf-8 text"],
  ["text/csv; charset=utf-16le", "the body is not valid utf-16le text"],
  ["text/csv; charset=nonsense", 'the charset "nonsense" is unknown']
])("says what is wrong with %s", (contentType, message) => {
  expect(() => decodeText(Uint8Array.of(0xe9), contentType)).toThrow(message)
})
