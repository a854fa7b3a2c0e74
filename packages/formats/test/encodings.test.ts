import { charsetNamed, decodeText, TextDecoding } from "@http-connector/formats"
import { Either } from "effect"
import { describe, expect, it } from "vitest"

const hex = (digits) => Buffer.from(digits, "hex")

const inPieces = (size) => (bytes, charset) => {
  const [decoding, output] = [new TextDecoding({ charset }), []]
  for (let at = 0; at < bytes.length; at += size) decoding.push(bytes.subarray(at, at + size), output)
  decoding.end(output)
  return output.join("")
}

const asFile = inPieces(65_536)
const asBody = (bytes, charset) => decodeText(bytes, charset && `text/plain; charset=${charset}`)
const asValue = (bytes, charset) => charsetNamed(charset).decode(bytes)

// The right values are those of glibc's iconv.
const named = [
  ["windows-949", "8c63b9e6", "똠방"],
  ["cp949", "8141c652", "갂힣"],
  ["EUC-KR", "c7d1b1db", "한글"],
  ["Big5", "a4a48740", "中䏰"],
  ["Big5-HKSCS", "8741", "䰲"],
  ["GBK", "d6d0a8bf", "中ǹ"],
  ["GB18030", "a2e3953282368431a437", "€𠀀\ufffd"],
  ["Shift_JIS", "93fa1a1c7f8740", "日\x1a\x1c\x7f①"],
  ["EUC-JP", "c6fc8fb0a1", "日丂"],
  ["IBM866", "801a1c7f", "А\x1a\x1c\x7f"],
  ["windows-1252", "80e9", "€é"],
  ["KOI8-R", "f1", "Я"]
]

describe.each([
  ["a file", asFile],
  ["a file that comes byte by byte", inPieces(1)],
  ["a body", asBody],
  ["a value", asValue]
])("a named charset in %s", (_, read) => {
  it.each(named)("reads %s", (charset, digits, text) => expect(read(hex(digits), charset)).toBe(text))

  it.each([
    ["windows-949", "41c9a141"],
    ["windows-949", "41b0"],
    ["Big5", "41ff41"],
    ["Big5", "41a4"],
    ["GBK", "41ff"],
    ["GB18030", "419532"],
    ["Shift_JIS", "4193"],
    ["EUC-JP", "41c6"],
    ["windows-874", "41db"],
    ["windows-1253", "41aa"]
  ])("refuses bad bytes of %s: %s", (charset, digits) => expect(() => read(hex(digits), charset)).toThrow("not valid"))
})

describe("writing", () => {
  it.each(named)("gives the bytes of %s", (charset, digits, text) =>
    expect(charsetNamed(charset).encode(text)).toEqual(hex(digits))
  )

  it.each(["US-ASCII", "ISO-8859-1", "windows-874", "windows-949", "Shift_JIS"])("names what %s lacks", (charset) => {
    for (const character of ["🚆", "\ufffd"])
      expect(() => charsetNamed(charset).encode(`a?${character}`)).toThrow(`has no "${character}"`)
  })
})

describe.each([
  ["a file", asFile],
  ["a body", asBody]
])("without a charset, %s", (_, read) => {
  const bothOrders = (text) => [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]
  const alphabets = ["Иванов", "ИВАНОВ", "Αθήνα", "ירושלים", "القاهرة", "กรุงเทพ", "თბილისი", "சென்னை"]
  const others = ["दिल्ली", "ਪੰਜਾਬੀ", "ગુજરાત", "കൊച്ചി", "北京市朝阳区", "とうきょう", "서울특별시", "🚆🚆🚆"]
  const lines = (word) => [`${word}\n`, `${word}\r\n${word}`, `${word.repeat(9)}\n`.repeat(99)]

  it.each([...alphabets.flatMap((word) => [word, ...lines(word)]), ...others.flatMap(lines)])(
    "is read as UTF-16 or refused (%#)",
    (text) => {
      for (const bytes of bothOrders(text)) {
        const result = Either.try(() => read(bytes))
        if (Either.isRight(result) || alphabets.some((word) => text.startsWith(word))) expect(result.right).toBe(text)
        else expect(result.left.message).toMatch(/may be UTF-16|not valid utf-8/i)
      }
    }
  )

  it("asks for the charset of what may be either", () => {
    const [bytes] = bothOrders("你好你好\n")
    expect(() => read(bytes)).toThrow("may be UTF-16")
    expect(read(bytes, "UTF-16LE")).toBe("你好你好\n")
  })

  it.each([
    "1\t2\t3\t4\n",
    "a\nb\nc\n",
    "a\x01b\x01c\n",
    "id,name\n1,a\0b\n",
    "one\0three\0eleven\0",
    "PAR1,PAR2\n",
    "BZh9\n",
    "\x1b[1mx\x1b[0m\n\x1a"
  ])("stays UTF-8: %j", (text) => expect(read(Buffer.from(text))).toBe(text))

  it.each([
    ["504152311504", "Parquet"],
    ["4f626a0104166176726f2e", "Avro"],
    ["d0cf11e0a1b11ae1", "(xls)"],
    ["504b03041400", "(xlsx)"],
    ["28b52ffd0458", "zstd"],
    ["425a6839314159265359", "bz2"],
    ["fd377a585a00", "xz"],
    ["fffe000061000000", "UTF-32"],
    ["61000000620000000a000000", "UTF-32"],
    ["00000418000004320000000a", "UTF-32"]
  ])("that starts with %s is named as %s", (digits, name) => {
    expect(() => read(hex(digits))).toThrow(name)
    expect(() => read(hex(digits), "windows-1252")).toThrow(name)
  })
})
