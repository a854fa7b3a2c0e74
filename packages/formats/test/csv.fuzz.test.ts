/** Set FUZZ_RUNS for a long run, and FUZZ_SEED for other inputs. */
import { parse } from "csv-parse/sync"
import { Either, FastCheck as fc } from "effect"
import { expect, it } from "vitest"
import { CsvSplitter, csvReader, csvWriter, LineSplitter, TextError } from "../src/index.ts"

const numRuns = Number(process.env.FUZZ_RUNS ?? 400)
const settings = { numRuns, seed: Number(process.env.FUZZ_SEED ?? 11) }
const timeout = 30_000 + 10 * numRuns
const limit = { maxRecordLength: 10_000 }
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""))
const chunkSizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 })

const feed = (stage, text, sizes) => {
  const splitter = new LineSplitter(limit)
  const [lines, records] = [[], []]
  for (let at = 0, turn = 0; at < text.length; turn++) {
    const size = sizes[turn % sizes.length]
    splitter.push(text.slice(at, at + size), lines)
    at += size
  }
  splitter.end(lines)
  for (const line of lines) stage.push(line, records)
  stage.end(records)
  return records
}

const layoutOf = (names, dialect, more) => ({
  columns: names.map((name) => ({ name })),
  dialect,
  detectsDelimiter: false,
  ...more
})

it("splits any text as csv-parse does, or refuses it as csv-parse does", { timeout }, () => {
  let compared = 0
  // Without spaces: we allow them after a closing quote, and pass over a line of them.
  const text = textOf(["a", "é", "😀", ",", ",", ";", "||", '"', '""', '"a,\r\n"', "\n", "\r", "\r\n"], 16)
  const property = fc.property(text, fc.constantFrom(",", ";", "||"), chunkSizes, (input, delimiter, sizes) => {
    const records = feed(new CsvSplitter({ delimiter, quote: '"' }, limit), input, sizes)
    const isRefused = records.some(({ problem }) => problem !== undefined)
    const cast = (cell, { quoting }) => (cell === "" && !quoting ? null : cell)
    const options = {
      delimiter,
      cast,
      record_delimiter: ["\r\n", "\n", "\r"],
      skip_empty_lines: true,
      relax_column_count: true
    }
    const expected = Either.try(() => parse(input, options))
    if (Either.isRight(expected)) {
      compared++
      expect([isRefused, records.map(({ cells }) => cells)]).toEqual([false, expected.right])
    } else if (expected.left.code !== "INVALID_OPENING_QUOTE") {
      expect(isRefused).toBe(true)
    } else if (!isRefused) {
      // A quote inside a bare cell is text to us, and to csv-parse only when it is lax about all quotes.
      const lax = parse(input, { ...options, cast: false, relax_quotes: true })
      expect(records.map(({ cells }) => cells.map((cell) => cell ?? ""))).toEqual(lax)
    }
  })
  fc.assert(property, settings)
  expect(compared).toBeGreaterThan(numRuns / 10)
})

it("reads back what it writes, unless it warned", { timeout }, () => {
  const pieces = ["a", "b", "A", " ", ",", ";", '"', "'", "\\", "\n", "\r", "#", "sep=", "=", "-1", "N", "\ufeff", "\t"]
  const cell = fc.oneof(fc.constantFrom(null, "", "a", "b", "c d", "N"), textOf(pieces, 3))
  const dialect = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t", "||"),
    quote: fc.constantFrom('"', "'"),
    escape: fc.constantFrom(undefined, "\\"),
    nullLiteral: fc.constantFrom("", "N", "#N", "N,N"),
    comments: fc.boolean(),
    trim: fc.boolean(),
    escapeFormulas: fc.boolean()
  })
  const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 4 })
  const property = fc.property(
    rows,
    fc.integer({ min: 2, max: 3 }),
    dialect,
    fc.boolean(),
    chunkSizes,
    (all, width, given, hasHeader, sizes) => {
      const dialect = { ...given, skipsEmptyRows: hasHeader && given.nullLiteral !== "" }
      const [names, written] = [["a", "b", "c d"].slice(0, width), all.map((row) => row.slice(0, width))]
      const warnings = []
      const { header, write } = csvWriter({
        dialect,
        names,
        hasHeader,
        notify: ({ message }) => warnings.push(message)
      })
      const text = [...(hasHeader ? [header] : []), ...written.map(write)].join("\n")
      fc.pre(warnings.length === 0)
      const records = feed(
        csvReader(layoutOf(names, dialect, { hasHeader }), limit, () => {}),
        text,
        sizes
      )
      expect(records.map(({ cells, problem }) => problem ?? cells)).toEqual(written)
    }
  )
  fc.assert(property, settings)
})

it("ends any text in records or a placed error, and a broken quote takes no good line with it", { timeout }, () => {
  const junk = textOf(["a", "y", ",", ";", '"', '"', " ", "sep=", "\ufeff"], 6)
  const property = fc.property(fc.array(junk), fc.boolean(), chunkSizes, (lines, hasHeader, sizes) => {
    const text = ["a,b", ...lines.flatMap((line, index) => [`x${line}`, `good,${index}`])].join("\n")
    const layout = layoutOf(["a", "b"], { delimiter: ",", quote: '"' }, { hasHeader, skipsErrors: true })
    try {
      const records = feed(
        csvReader(layout, limit, () => {}),
        text,
        sizes
      )
      const cells = records.filter(({ problem }) => problem === undefined).flatMap((record) => record.cells)
      // Quotes that pair up make a cell of the lines between them.
      expect(cells.join().match(/good/g) ?? []).toHaveLength(lines.length)
    } catch (error) {
      if (!(error instanceof TextError && error.line > 0)) throw error
    }
  })
  fc.assert(property, settings)
})
