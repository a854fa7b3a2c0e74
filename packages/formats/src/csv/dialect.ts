/** What the reader and the writer must agree on. */
import { invalidOption } from "../errors.ts"

/** Quote and escape are one character each. */
export interface CsvDialect {
  readonly delimiter: string
  readonly quote: string | undefined
  readonly escape?: string | undefined
  /** Whether lines that start with `#` are passed over. */
  readonly comments?: boolean | undefined
  /** Whether spaces outside quotes are dropped from both ends of a cell. */
  readonly trim?: boolean | undefined
  /** The text that stands for null outside quotes. Default: empty text. */
  readonly nullLiteral?: string | undefined
  /** Whether a row of delimiters only is no record, as in the blank rows of a spreadsheet. */
  readonly skipsEmptyRows?: boolean | undefined
  /** Whether a `'` stands before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean | undefined
}

/** `null` is the null literal. */
export type Cell = string | null

/** The CSV options of the library. */
export interface CsvOptions {
  /** Whether the first line names the columns. Otherwise they are in the schema's order. Default: `false`. */
  readonly header?: boolean | undefined
  /** One or more characters. Default: `,`, or on reading the one that the header or a `sep=` line has. */
  readonly delimiter?: string | undefined
  /** One character, doubled to stand for itself inside a cell. Default: `"`. */
  readonly quote?: string | undefined
  /** Writes a `'` before text that a spreadsheet would run as a formula, and drops it on reading. Default: `false`. */
  readonly escapeFormulas?: boolean | undefined
}

/** `prefix` is the path to the options, for errors. */
export const dialectOf = ({ delimiter = ",", quote = '"', escapeFormulas }: CsvOptions, prefix: string): CsvDialect => {
  if (!/^[^\r\n]$/.test(quote)) throw invalidOption(`${prefix}quote`, "expected one character that is no line break")
  if (!/^[^\r\n]+$/.test(delimiter) || delimiter.includes(quote)) {
    throw invalidOption(`${prefix}delimiter`, "expected one or more characters, without a line break or the quote")
  }
  return { delimiter, quote, escapeFormulas }
}

export const usualDelimiters = [",", ";", "\t", "|"]

/** The delimiter that Excel's `sep=;` line declares. */
export const declaredDelimiter = (line: string): string | undefined =>
  /^\ufeff?("?)sep=([^"])\1[,;\t ]*$/i.exec(line)?.[2]

export const isComment = (line: string, { comments }: CsvDialect): boolean =>
  comments === true && line.trimStart().startsWith("#")

/** Whether the null literal needs quotes itself, so that quotes cannot tell text from it. */
export const isNullQuoted = (dialect: CsvDialect): boolean => {
  const { nullLiteral = "", delimiter, quote, escape: escapeCharacter, trim } = dialect
  return (
    [delimiter, escapeCharacter, "\n", "\r"].some((special) => special && nullLiteral.includes(special)) ||
    (quote !== undefined && nullLiteral.startsWith(quote)) ||
    (trim === true && nullLiteral !== nullLiteral.trim()) ||
    isComment(nullLiteral, dialect)
  )
}

// Text that starts with apostrophes gets one more, so that reading can always drop one.
const formula = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/
const signedNumber = /^[+-][\d.,]+(?:e[+-]?\d+)?$/i

export const escapeFormula = (text: string): string =>
  formula.test(text) && !signedNumber.test(text) ? `'${text}` : text

export const unescapeFormula = (cell: Cell): Cell =>
  cell?.startsWith("'") && escapeFormula(cell.slice(1)) === cell ? cell.slice(1) : cell
