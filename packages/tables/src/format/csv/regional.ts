/** Numbers and dates as a region writes them. They are read only as the options say, never by a guess. */

import type { SqlType } from "@http-connector/sql"
import { isTimestamp, isWrittenAsNumber } from "@http-connector/sql"
import type { CsvOptions } from "./options.ts"

/** Gives text in the standard form, or text that no parser takes. */
type Standardise = (text: string) => string

// Groups of three, or India's groups of two before the last three.
const grouped = /^[+-]?[1-9]\d{0,2}(?:(?:_\d{3})*|(?:_\d\d)+)_\d{3}(?:\.\d*)?$/

const standardNumber = ({
  decimalSeparator,
  thousandsSeparator
}: Pick<CsvOptions, "decimalSeparator" | "thousandsSeparator">): Standardise => {
  // Spreadsheets group with spaces that do not break.
  const mark = thousandsSeparator === " " ? /[ \u00a0\u202f]/g : thousandsSeparator
  return (text) => {
    if (text.includes("_")) return ""
    const marked = mark === undefined ? text : text.replaceAll(mark, "_")
    if (decimalSeparator !== "." && marked.includes(".")) return ""
    const standard = marked.replace(decimalSeparator, ".")
    return grouped.test(standard) ? standard.replaceAll("_", "") : standard
  }
}

const hasDate = (type: SqlType): boolean => type.kind === "DATE" || isTimestamp(type)

/** `undefined` where the options leave the type's text as it is. */
export const standardiser = (type: SqlType, options: CsvOptions): Standardise | undefined => {
  const { decimalSeparator, thousandsSeparator, dateFormat } = options
  if (isWrittenAsNumber(type) && (decimalSeparator !== "." || thousandsSeparator !== undefined))
    return standardNumber(options)
  if (hasDate(type) && dateFormat !== undefined) return (text) => dateFormat.toIso(text).replace(/ (?=\d:)/, " 0")
  return undefined
}

const setting = (key: string, value: string): string => `'csv.${key}' = '${value.replaceAll("'", "''")}'`

const numberHint = (text: string, { decimalSeparator, thousandsSeparator }: CsvOptions): string | undefined => {
  if (!/^[+-]?[\d.,' \u00a0\u202f]*\d$/.test(text)) return undefined
  const marks = text.replace(/[\u00a0\u202f]/g, " ").match(/[.,' ]/g) ?? []
  const [first, last] = [marks[0], marks.at(-1)]
  if (first === undefined || last === undefined) return undefined
  if (marks.every((mark) => mark === decimalSeparator) && marks.length === 1) {
    return /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text)
      ? `if the point groups thousands, set ${setting("thousands-separator", ".")} and ${setting("decimal-separator", ",")}`
      : undefined
  }
  const [decimal, thousands] = [setting("decimal-separator", last), setting("thousands-separator", first)]
  if (marks.every((mark) => mark === decimalSeparator || mark === thousandsSeparator) && thousandsSeparator) {
    const standard = standardNumber({ decimalSeparator, thousandsSeparator })(text)
    return /^[+-]?\d*\.?\d+$/.test(standard)
      ? undefined
      : `the digits are not grouped as ${setting("thousands-separator", thousandsSeparator)} says`
  }
  if (first !== last) return `digits in groups; set ${thousands}${last === decimalSeparator ? "" : ` and ${decimal}`}`
  if (marks.length > 1 || !".,".includes(last)) return `digits in groups; set ${thousands}`
  const name = last === "," ? "a decimal comma" : "a decimal point"
  return /^[+-]?[1-9]\d{0,2}\D\d{3}$/.test(text)
    ? `${name} or a thousands separator; set ${decimal} or ${thousands}`
    : `${name}; set ${decimal}`
}

const dateHint = (text: string, { dateFormat }: CsvOptions): string | undefined => {
  if (dateFormat !== undefined) {
    const iso = dateFormat.toIso(text)
    return /^\d{4}-\d\d-\d\d/.test(iso) ? undefined : `not a date as ${setting("date-format", dateFormat.text)} says`
  }
  const [, first = "", mark, second = "", third = ""] =
    /^(\d{1,4})([-./ ])(\d\d?|[A-Za-z]{3})\2(\d{1,4})\b/.exec(text) ?? []
  if (mark === undefined || /^\d{4}-\d\d-\d\d/.test(text)) return undefined
  const layout = (...parts: Array<string>): string => setting("date-format", parts.join(mark))
  const month = second.length === 3 ? "MMM" : "MM"
  if (first.length === 4) return `another date layout; set ${layout("yyyy", month, "dd")}`
  if (third.length !== 4)
    return "the year's century is unknown; save the year with four digits and set 'csv.date-format'"
  if (month === "MMM" || Number(first) > 12) return `the day comes first; set ${layout("dd", month, "yyyy")}`
  if (Number(second) > 12) return `the month comes first; set ${layout("MM", "dd", "yyyy")}`
  return `day and month could be either way round; set ${layout("dd", "MM", "yyyy")} or '${["MM", "dd", "yyyy"].join(mark)}'`
}

/** The option that would make the text readable. */
export const regionalHint = (type: SqlType, text: string, options: CsvOptions): string | undefined => {
  if (isWrittenAsNumber(type)) return numberHint(text, options)
  return hasDate(type) ? dateHint(text, options) : undefined
}
