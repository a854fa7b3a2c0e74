import { isBlank } from "../contract.ts"
import type { Stage } from "../Stage.ts"
import { type Line, type RecordLimit, tooLong } from "../text/lines.ts"

/** Delimiter, quote and escape are one character each. */
export interface CsvDialect {
  readonly delimiter: string
  readonly quote: string | undefined
  readonly escape: string | undefined
  /** Whether lines that start with `#` are passed over. */
  readonly comments: boolean
  /** Whether spaces outside quotes are dropped from both ends of a cell. */
  readonly trim: boolean
}

export interface CsvRecord {
  /** `null` is a cell with nothing in it, not even quotes. */
  readonly cells: ReadonlyArray<string | null>
  /** Where it starts, from 1. */
  readonly line: number
  /** Why the record cannot be read, such as broken quoting. The records after it are still good. */
  readonly problem?: string
}

/**
 * Gathers lines into records, passing over blank ones. csv-parse cannot serve here: it holds a record back until more
 * bytes follow, which stalls a slow pipe, and it reports no broken record in its place among the good ones.
 */
export class CsvSplitter implements Stage<Line, CsvRecord> {
  readonly #dialect: CsvDialect
  readonly #limit: RecordLimit
  #cells: Array<string | null> = []
  #line = 0
  #length = 0
  /** The text so far of a cell whose quote is open. */
  #quoted: string | undefined

  constructor(dialect: CsvDialect, limit: RecordLimit) {
    this.#dialect = dialect
    this.#limit = limit
  }

  push({ text, line, breakBefore }: Line, output: Array<CsvRecord>): void {
    if (this.#quoted === undefined) {
      if (this.#dialect.comments && text.trimStart().startsWith("#")) return
      if (isBlank(text) && !text.includes(this.#dialect.delimiter)) return
      this.#cells = []
      this.#line = line
      this.#length = text.length
    } else {
      this.#quoted += breakBefore
      this.#length += breakBefore.length + text.length
      if (this.#length > this.#limit.maxRecordLength) throw tooLong(this.#limit, this.#line, ". Is a quote left open?")
    }
    const problem = this.#split(text)
    if (problem !== undefined) output.push({ cells: this.#cells, line: this.#line, problem })
    else if (this.#quoted === undefined) output.push({ cells: this.#cells, line: this.#line })
  }

  end(output: Array<CsvRecord>): void {
    if (this.#quoted === undefined) return
    const cells = [...this.#cells, this.#quoted]
    output.push({ cells, line: this.#line, problem: `the quote of field ${cells.length} is never closed` })
  }

  #split(text: string): string | undefined {
    const { delimiter, quote, trim } = this.#dialect
    for (let at = 0; at <= text.length; at++) {
      if (this.#quoted === undefined) {
        if (trim) at = this.#afterSpaces(text, at)
        if (quote === undefined || text[at] !== quote) {
          at = this.#bareCell(text, at)
          continue
        }
        at++
      }
      at = this.#quotedCell(text, at)
      if (this.#quoted !== undefined) return undefined
      at = this.#afterSpaces(text, at)
      if (at < text.length && text[at] !== delimiter)
        return `text follows the closing quote of field ${this.#cells.length}. A quote inside quotes must be doubled`
    }
    return undefined
  }

  #afterSpaces(text: string, start: number): number {
    let at = start
    while ((text[at] === " " || text[at] === "\t") && text[at] !== this.#dialect.delimiter) at++
    return at
  }

  /** Gives the place of the delimiter that ends the cell, or of the line's end. */
  #bareCell(text: string, start: number): number {
    const { delimiter, escape: escapeCharacter, trim } = this.#dialect
    let cell = ""
    let end = start
    if (escapeCharacter === undefined) {
      end = text.indexOf(delimiter, start)
      if (end < 0) end = text.length
      cell = text.slice(start, end)
    } else {
      for (; end < text.length && text[end] !== delimiter; end++) {
        cell += text[end] === escapeCharacter && end + 1 < text.length ? unescaped(text.charAt(++end)) : text[end]
      }
    }
    if (trim) cell = cell.trim()
    this.#cells.push(cell === "" ? null : cell)
    return end
  }

  /** Gives the place after the closing quote. Without one, the cell stays open for the next line. */
  #quotedCell(text: string, start: number): number {
    const { quote, escape: escapeCharacter } = this.#dialect
    let cell = this.#quoted ?? ""
    let from = start
    for (let at = start; at < text.length; at++) {
      const character = text[at]
      if (character !== quote && character !== escapeCharacter) continue
      cell += text.slice(from, at)
      if (character === quote && text[at + 1] !== quote) {
        this.#cells.push(cell)
        this.#quoted = undefined
        return at + 1
      }
      cell += unescaped(text.charAt(++at))
      from = at + 1
    }
    this.#quoted = cell + text.slice(from)
    return text.length
  }
}

const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" }

const unescaped = (character: string): string => escapes[character] ?? character
