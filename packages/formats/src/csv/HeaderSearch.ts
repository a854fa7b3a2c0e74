import { TextError } from "../TextError.ts"
import type { Line } from "../text/lines.ts"
import type { Header } from "./header.ts"
import type { CsvRecord, CsvSplitter } from "./splitter.ts"

const maxTitleLines = 100

/** A line that may be the header, and the splitter that cut it. */
export interface Candidate {
  readonly splitter: CsvSplitter
  readonly record: CsvRecord
  readonly header: Header
}

const isBetter = (one: Candidate, other: Candidate | undefined): boolean => {
  if (other === undefined) return true
  if (one.header.found !== other.header.found) return one.header.found > other.header.found
  // Where nothing matches, the error shows the line as its own delimiter cuts it.
  return one.header.found === 0 && one.record.line === other.record.line && one.header.width > other.header.width
}

/** Finds the header below any title, with a splitter for each delimiter that it may have. */
export class HeaderSearch {
  readonly #splitters: ReadonlyArray<CsvSplitter>
  readonly #headerOf: (record: CsvRecord, splitter: CsvSplitter) => Header
  readonly #hidesValues: boolean
  #closest: Candidate | undefined
  #titleLines = 0
  /** The lines so far that have most of their cells filled, which a title seldom has. */
  readonly #filled: Array<{ readonly splitter: CsvSplitter; readonly line: number; readonly cells: number }> = []

  constructor(
    splitters: ReadonlyArray<CsvSplitter>,
    headerOf: (record: CsvRecord, splitter: CsvSplitter) => Header,
    hidesValues: boolean
  ) {
    this.#splitters = splitters
    this.#headerOf = headerOf
    this.#hidesValues = hidesValues
  }

  /** Gives the header once this line ends it. */
  push(line: Line): Candidate | undefined {
    let best: Candidate | undefined
    for (const candidate of this.#candidates((splitter, records) => splitter.push(line, records))) {
      if (this.#isHeader(candidate) && isBetter(candidate, best)) best = candidate
      else this.#noteTitle(candidate)
    }
    if (best === undefined && this.#closest !== undefined && ++this.#titleLines > maxTitleLines) this.end()
    return best
  }

  /** A line above the header that would do as its record, as when a file without a header was joined in front. */
  recordAbove({ splitter, header }: Candidate): number | undefined {
    const isAsWide = (cells: number): boolean => cells >= header.width && cells <= header.names.length
    return this.#filled.find((one) => one.splitter === splitter && isAsWide(one.cells))?.line
  }

  #noteTitle({ splitter, record: { line, cells } }: Candidate): void {
    if (2 * cells.filter(Boolean).length > cells.length) this.#filled.push({ splitter, line, cells: cells.length })
  }

  /** Throws, unless there was no line at all. */
  end(): void {
    this.#candidates((splitter, records) => splitter.end(records))
    if (this.#closest !== undefined) throw new TextError(this.#problemOf(this.#closest), this.#closest.record.line)
  }

  #candidates(split: (splitter: CsvSplitter, records: Array<CsvRecord>) => void): ReadonlyArray<Candidate> {
    return this.#splitters.flatMap((splitter) => {
      const records: Array<CsvRecord> = []
      split(splitter, records)
      const [record] = records
      if (record === undefined) return []
      const candidate = { splitter, record, header: this.#headerOf(record, splitter) }
      if (isBetter(candidate, this.#closest)) this.#closest = candidate
      return candidate
    })
  }

  #isHeader({ record, header }: Candidate): boolean {
    // Further down, one name among several could be a value in a file that has no header.
    const needed = this.#titleLines === 0 ? 1 : Math.min(2, header.matches.length)
    return record.problem === undefined && header.found >= needed && header.missing.every((one) => one.isOptional)
  }

  #problemOf({ record, header }: Candidate): string {
    if (record.problem !== undefined && header.found > 0) return `in the header, ${record.problem}`
    const required = header.missing.filter(({ isOptional }) => !isOptional)
    const missing = (header.found > 0 && required.length > 0 ? required : header.missing).slice(0, 20)
    const lack = (name: string | undefined): string =>
      header.found > 0 ? `the header has no column ${name}` : `no header names the column ${name}`
    if (this.#hidesValues) return lack(missing[0]?.name)
    for (const { name } of missing) {
      const nearest = header.nearestTo(name)
      if (nearest !== undefined) return `${lack(name)}. Did you mean ${nearest}?`
    }
    return `${lack(missing[0]?.name)}. This line has ${header.show()}`
  }
}
