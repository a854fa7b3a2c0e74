import {
  type CsvDialect,
  type CsvRecord,
  CsvSplitter,
  type Line,
  type RecordLimit,
  type Stage,
  TextError
} from "@http-connector/formats"
import { cutShort, showText, suggestion } from "@http-connector/sql"

type Cells = CsvRecord["cells"]

export const usualDelimiters = [",", ";", "\t", "|"]

const maxTitleLines = 100

/** Letter case and stray spaces do not count in a name. */
export const foldName = (name: string | null): string =>
  (name ?? "").normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase()

/** The delimiter that Excel's `sep=;` line declares. */
export const declaredDelimiter = (line: string): string | undefined => /^"?sep=(.)"?[,;\t ]*$/i.exec(line)?.[1]

/** For each name, the cells that could be it. Exact spelling goes first, for columns that differ only in case. */
const placesOf = (names: ReadonlyArray<string>, cells: Cells): Array<Array<number>> => {
  const where = (fits: (cell: string) => boolean): Array<number> =>
    cells.flatMap((cell, place) => (cell !== null && fits(cell.trim()) ? [place] : []))
  return names.map((name) => {
    const folded = foldName(name)
    const hasTwin = names.some((other) => other !== name && foldName(other) === folded)
    return where((cell) => (hasTwin ? cell === name : foldName(cell) === folded))
  })
}

interface Header {
  readonly record: CsvRecord
  readonly places: ReadonlyArray<ReadonlyArray<number>>
  readonly found: number
}

const isEmpty = (cell: string | null): boolean => cell === null

/** Finds the header, trying each delimiter, and then gives records with their cells in the order of `names`. */
export class CsvByHeader implements Stage<Line, CsvRecord> {
  readonly #names: ReadonlyArray<string>
  readonly #splitterFor: (delimiter: string) => CsvSplitter
  #candidates: ReadonlyArray<CsvSplitter>
  #closest: Header | undefined
  #linesSearched = 0
  #chosen: CsvSplitter | undefined
  #header: Cells = []
  #order: ReadonlyArray<number> = []
  /** Up to the header's last name. */
  #width = 0
  readonly #records: Array<CsvRecord> = []

  constructor(names: ReadonlyArray<string>, dialect: CsvDialect, detectDelimiter: boolean, limit: RecordLimit) {
    this.#names = names
    this.#splitterFor = (delimiter) => new CsvSplitter({ ...dialect, delimiter }, limit)
    this.#candidates = (detectDelimiter ? usualDelimiters : [dialect.delimiter]).map(this.#splitterFor)
  }

  push(line: Line, output: Array<CsvRecord>): void {
    if (this.#chosen === undefined) this.#search(line)
    else this.#chosen.push(line, this.#records)
    this.#arrangeRecords(output)
  }

  end(output: Array<CsvRecord>): void {
    if (this.#chosen === undefined) {
      for (const candidate of this.#candidates) this.#consider(candidate, (records) => candidate.end(records))
      if (this.#closest !== undefined) throw this.#noHeader(this.#closest)
    }
    this.#chosen?.end(this.#records)
    this.#arrangeRecords(output)
  }

  #search(line: Line): void {
    const declared = this.#closest === undefined ? declaredDelimiter(line.text) : undefined
    if (declared !== undefined) {
      if (this.#candidates.length > 1) this.#candidates = [this.#splitterFor(declared)]
      return
    }
    if (this.#candidates.some((candidate) => this.#consider(candidate, (records) => candidate.push(line, records))))
      return
    if (this.#closest !== undefined && ++this.#linesSearched > maxTitleLines) throw this.#noHeader(this.#closest)
  }

  /** Whether the candidate has just given the header. */
  #consider(candidate: CsvSplitter, split: (records: Array<CsvRecord>) => void): boolean {
    const records: Array<CsvRecord> = []
    split(records)
    const [record] = records
    if (record === undefined) return false
    const places = placesOf(this.#names, record.cells)
    const found = places.filter((matches) => matches.length > 0).length
    if (found === this.#names.length && record.problem === undefined) {
      this.#choose(candidate, { record, places, found })
      return true
    }
    const closest = this.#closest
    const isWider = record.line === closest?.record.line && record.cells.length > closest.record.cells.length
    if (closest === undefined || found > closest.found || (found === closest.found && isWider))
      this.#closest = { record, places, found }
    return false
  }

  #choose(splitter: CsvSplitter, { record, places }: Header): void {
    const repeated = places.findIndex((matches) => matches.length > 1)
    if (repeated >= 0) {
      const fields = places[repeated]?.map((place) => place + 1).join(" and ")
      const problem = `the header has the column ${this.#names[repeated]} more than once, as fields ${fields}`
      throw new TextError(problem, record.line)
    }
    this.#chosen = splitter
    this.#header = record.cells
    this.#order = places.flat()
    this.#width = record.cells.findLastIndex((cell) => !isEmpty(cell)) + 1
  }

  #noHeader({ record, places, found }: Header): TextError {
    const missing = this.#names.find((_, column) => places[column]?.length === 0)
    const taken = new Set(places.flat())
    const others = record.cells.flatMap((cell, place) => (cell === null || taken.has(place) ? [] : cutShort(cell)))
    const shown = record.cells.slice(0, 20).map((cell) => showText(cell ?? ""))
    const lack = found > 0 ? `the header has no column ${missing}` : `no header names the column ${missing}`
    // Any two short texts are near each other.
    const words = others.filter((cell) => /\p{L}.*\p{L}/u.test(cell))
    const hint = suggestion(missing ?? "", words) || `. This line has ${shown.join(", ")}`
    const problem = missing === undefined ? `in the header, ${record.problem}` : lack + hint
    return new TextError(problem, record.line)
  }

  #arrangeRecords(output: Array<CsvRecord>): void {
    const record = this.#records.pop()
    if (record === undefined) return
    const { cells, line } = record
    const header = this.#header
    if (record.problem !== undefined) output.push(record)
    else if (cells.every(isEmpty) || this.#repeatsHeader(cells)) return
    else if (cells.length < this.#width || (cells.length > header.length && !cells.slice(header.length).every(isEmpty)))
      output.push({
        cells,
        line,
        problem: `the header has ${header.length} fields, but this record has ${cells.length}`
      })
    else output.push({ cells: this.#order.map((place) => cells[place] ?? null), line })
  }

  /** As in files that were joined end to end. A single cell that equals its name may well be data. */
  #repeatsHeader(cells: Cells): boolean {
    return this.#width > 1 && this.#header.every((name, place) => name === cells[place])
  }
}
