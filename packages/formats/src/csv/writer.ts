/** The one writer of CSV. The reader gives back what it writes; where a dialect cannot ensure that, it says so. */
import { isBlank } from "../contract.ts"
import type { Notify } from "../Notice.ts"
import { type Cell, type CsvDialect, escapeFormula, isComment, isNullQuoted } from "./dialect.ts"
import { Header } from "./header.ts"

/** A cell holds a delimiter or a line break, and the dialect has neither quotes nor an escape character. */
export class UnwritableCell extends Error {
  /** In its record, from 0. */
  readonly place: number
  readonly text: string
  readonly character: string

  constructor(place: number, text: string, character: string) {
    super(`field ${place + 1} needs quotes or an escape character`)
    this.place = place
    this.text = text
    this.character = character
  }
}

type CellTest = (text: string, place: number) => boolean

export interface CsvWriterOptions {
  readonly dialect: CsvDialect
  readonly names: ReadonlyArray<string>
  readonly hasHeader: boolean
  /** Quotes cells that do not need it. `place` is absent for a name in the header. */
  readonly alsoQuotes?: ((text: string, place?: number) => boolean) | undefined
  readonly notify: Notify
}

/** Both are without a line ending. */
export interface CsvWriter {
  readonly header: string | undefined
  readonly write: (cells: ReadonlyArray<Cell>) => string
}

/** For use inside a regular expression's character class. */
const listed = (characters: string): string =>
  characters.replace(/./gs, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)

const lineBreaks: Readonly<Record<string, string>> = { "\n": "n", "\r": "r" }

/** Puts a cell in quotes, or else escapes its special characters. */
const protector = (dialect: CsvDialect): ((text: string, place: number) => string) => {
  const { delimiter, quote, escape: escapeCharacter = "" } = dialect
  if (quote !== undefined) {
    const doubled = new RegExp(`[${listed(quote + escapeCharacter)}]`, "g")
    return (text) => quote + text.replace(doubled, "$&$&") + quote
  }
  const special = new RegExp(`[\\r\\n${listed(delimiter + escapeCharacter)}]`, "g")
  return (text, place) =>
    text.replace(special, (character) => {
      if (escapeCharacter === "") throw new UnwritableCell(place, text, character)
      return escapeCharacter + (lineBreaks[character] ?? character)
    })
}

export const csvWriter = ({ dialect, names, hasHeader, alsoQuotes, notify }: CsvWriterOptions): CsvWriter => {
  const { delimiter, quote, escape: escapeCharacter = "", nullLiteral = "", escapeFormulas } = dialect
  const protect = protector(dialect)
  const isNullProtected = isNullQuoted(dialect)
  // A spreadsheet may cut at another delimiter than ours, and find a formula behind it.
  const quotedOnly = quote === undefined ? "" : `${quote}\ufeff${escapeFormulas ? ",;\t" : ""}`
  const edges = quote === undefined ? "" : dialect.trim ? "|^\\s|\\s$" : "|^\\s+$"
  // After empty cells and tabs, a cell further along could start a comment too.
  const comment = quote !== undefined && dialect.comments ? "|^\\s*#" : ""
  const special = new RegExp(`[\\r\\n${listed(delimiter + escapeCharacter + quotedOnly)}]${edges}${comment}`)

  const warn = (message: string): void => notify({ kind: "other", message })

  const cellOf = (cell: Cell, place: number, isProtected: CellTest): string => {
    if (cell === null) return isNullProtected ? protect(nullLiteral, place) : nullLiteral
    const text = escapeFormulas ? escapeFormula(cell) : cell
    const isLikeNull = text === dialect.nullLiteral
    if (isLikeNull && (quote === undefined || isNullProtected))
      warn(`column ${names[place]}: a value equals the null literal, and would be read back as NULL`)
    return isLikeNull || isProtected(text, place) ? protect(text, place) : text
  }

  /** Whether the reader would pass over the line, or take it for something else than a record. */
  const isMisread = (line: string, count: number): boolean =>
    /^sep=/i.test(line) ||
    isComment(line, dialect) ||
    (count === 1 ? isBlank(line) : dialect.skipsEmptyRows === true && line.length === (count - 1) * delimiter.length)

  const lineOf = (cells: ReadonlyArray<Cell>, isProtected: CellTest): string => {
    const first = cellOf(cells[0] ?? null, 0, isProtected)
    let line = first
    for (let place = 1; place < cells.length; place++) {
      line += delimiter + cellOf(cells[place] ?? null, place, isProtected)
    }
    if (!isMisread(line, cells.length || 1)) return line
    if (quote !== undefined) return protect(first, 0) + line.slice(first.length)
    if (escapeCharacter !== "" && first !== "") return escapeCharacter + line
    warn("without quotes, a row would be read back as a blank line, a comment or a sep= line")
    return line
  }

  const inRecord = (text: string, place: number): boolean => alsoQuotes?.(text, place) === true || special.test(text)
  if (!hasHeader) return { header: undefined, write: (cells) => lineOf(cells, inRecord) }

  const inHeader = (text: string): boolean => alsoQuotes?.(text) === true || special.test(text)
  const placesWhere = (cells: ReadonlyArray<Cell>, test: CellTest): Array<number> =>
    cells.flatMap((cell, place) => (cell !== null && test(cell, place) ? place : []))
  const columns = names.map((name) => ({ name }))
  const header = new Header(columns, names, placesWhere(names, inHeader))

  /** A row that has the header's names is told from a header by its quotes. */
  const unlikeHeader = (cells: ReadonlyArray<Cell>): string => {
    const texts = cells.map((cell) => cell ?? "")
    const mayBeQuoted = quote === undefined ? [] : placesWhere(cells, (text) => !special.test(text)).slice(0, 3)
    for (const extra of [-1, ...mayBeQuoted]) {
      const isProtected = (text: string, place: number): boolean => place === extra || special.test(text)
      const quoted = quote === undefined ? [] : placesWhere(cells, isProtected)
      if (!header.isRepeatedBy(new Header(columns, texts, quoted), quoted)) return lineOf(cells, isProtected)
    }
    warn("a row holds the names of the columns, and would be read back as a header")
    return lineOf(cells, inRecord)
  }

  return {
    header: lineOf(names, inHeader),
    write: (cells) => (header.resembles(cells) ? unlikeHeader(cells) : lineOf(cells, inRecord))
  }
}
