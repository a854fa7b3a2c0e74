/** Set FUZZ_RUNS for a long run, and FUZZ_SEED for other inputs. */
import { jsonSplitter, parseExactJson, parseJson, stringifyJson, TextError } from "@http-connector/formats"
import { Either, FastCheck as fc } from "effect"
import { expect, it } from "vitest"

const numRuns = Number(process.env.FUZZ_RUNS ?? 200)
const check = (name, ...parts) =>
  it(
    name,
    () => fc.assert(fc.property(...parts), { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns }),
    30_000 + numRuns * 20
  )

const string = fc
  .array(fc.constantFrom(...'a{}[],:"\\\n é😀'), { maxLength: 4 })
  .map((all) => JSON.stringify(all.join("")))
const key = fc.oneof(string, fc.constantFrom('"__proto__"', '"7"', '"999"', '"1073741824"', '"\\u0041"'))
const scalar = fc.oneof(string, fc.constantFrom("0", "-0", "1.5", "1E3", "-12345678901234567890", "true", "null"))
const enclosed = (open, items, close) => [open, ...items.flatMap((item, at) => (at ? [",", ...item] : item)), close]

/** Values as lists of tokens, so that any spaces can go between them. */
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.tuple(scalar), tie("object"), tie("array")),
  array: fc.array(tie("value"), { maxLength: 3 }).map((items) => enclosed("[", items, "]")),
  object: fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map((fields) =>
    enclosed(
      "{",
      fields.map(([name, tokens]) => [name, ":", ...tokens]),
      "}"
    )
  )
}))
const objects = fc.array(object, { maxLength: 5 })
const spaces = fc.array(fc.constantFrom("", "", "", " ", "\t", "\n", "\r\n", "\r", "\n\n"), { minLength: 1 })
const spaced = (tokens, gaps) => tokens.map((token, at) => token + gaps[at % gaps.length]).join("")
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(999)), { minLength: 1 })
const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'{}[],:"\\\n0-.ex'))
const damaged = (text, [place, length, insert]) => {
  const at = place % (text.length + 1)
  return text.slice(0, at) + insert + text.slice(at + length)
}

const split = (text, pieceSizes) => {
  const [splitter, records] = [jsonSplitter({ maxRecordLength: 1e6 }), []]
  for (let at = 0, piece = 0; at < text.length; piece++) {
    const end = at + pieceSizes[piece % pieceSizes.length]
    splitter.push(text.slice(at, end), records)
    at = end
  }
  splitter.end(records)
  return records.map((record) => record.text)
}

const canonical = (text) => JSON.stringify(JSON.parse(text))

check("the parsers take and refuse what JSON.parse does", value, spaces, fc.option(damage), (tokens, gaps, harm) => {
  const text = harm === null ? spaced(tokens, gaps) : damaged(spaced(tokens, gaps), harm)
  const expected = Either.getOrUndefined(Either.try(() => canonical(text)))
  for (const read of [() => stringifyJson(parseExactJson(text)), () => JSON.stringify(parseJson(text))]) {
    if (expected === undefined) expect(read).toThrow(/^invalid JSON: expected/)
    else expect(canonical(read())).toBe(expected)
  }
})

check("objects are found whatever their line breaks", objects, spaces, sizes, (all, gaps, pieceSizes) => {
  const expected = all.map((tokens) => canonical(tokens.join("")))
  const inArray = spaced(enclosed("[", all, "]"), gaps)
  const inSequence = all.map((tokens) => spaced(tokens, gaps)).join("\n")
  for (const text of [inArray, inSequence]) expect(split(text, pieceSizes).map(canonical)).toEqual(expected)
})

check(
  "a line that is cut short spoils no other",
  objects,
  object,
  fc.nat(),
  fc.nat(),
  sizes,
  (all, bad, place, length, pieceSizes) => {
    const lines = all.map((tokens) => tokens.join(""))
    const whole = bad.join("")
    lines.splice(place % (lines.length + 1), 0, whole.slice(0, 1 + (length % (whole.length - 1))))
    expect(split(lines.join("\n"), pieceSizes)).toEqual(lines)
  }
)

check(
  "damaged text ends the same wherever it is cut",
  objects,
  spaces,
  damage,
  sizes,
  (all, gaps, harm, pieceSizes) => {
    const text = damaged(all.map((tokens) => spaced(tokens, gaps)).join("\n"), harm)
    const outcome = (pieces) => {
      try {
        return split(text, pieces)
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(TextError)
        return thrown.message
      }
    }
    expect(outcome(pieceSizes)).toEqual(outcome([1e6]))
  }
)
