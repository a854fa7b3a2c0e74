/** Reads rows from the cells of CSV records. */

import { detached, ignoreNotices, type Notify } from "@http-connector/formats"
import type { Column, Row, SqlType, Value } from "@http-connector/sql"
import {
  inColumn,
  isBinary,
  isText,
  isWrittenAsInteger,
  misfit,
  nullOnProblem,
  nullProblem,
  scalarHint,
  scalarParser,
  showText,
  within
} from "@http-connector/sql"
import { type CsvOptions, checkCsvColumns, takesQuotedNullLiteral } from "./options.ts"
import { regionalHint, standardiser } from "./regional.ts"

const cellHint = (type: SqlType, text: string): string | undefined =>
  isWrittenAsInteger(type) && /^[+-]?\d(?:[.,]\d+)?E\+?\d+$/i.test(text)
    ? "exponent form, in which a spreadsheet drops a long number's last digits; export it with all its digits"
    : scalarHint(type, text)

/** `null` is the null literal, or an empty cell if there is none. `undefined` is a cell that the record does not have. */
type Cell = string | null | undefined

/** Reads `1.0` as 1, but not `1.000`, which may be a thousand unless an option says what a point is. */
const withoutZeroFraction = (text: string, isPointKnown: boolean): string =>
  isPointKnown || !/^[+-]?[1-9]\d{0,2}\.000$/.test(text) ? text.replace(/(?<=\d)\.0+$/, "") : text

const scalarReader = (type: SqlType, options: CsvOptions, notify: Notify): ((cell: string) => Value) => {
  if (isText(type)) return detached
  const parse = scalarParser(type, undefined, notify)
  const standardise = standardiser(type, options)
  const mayBeEmpty = isBinary(type)
  return (cell) => {
    const text = cell.trim()
    if (text === "" && !mayBeEmpty) return null
    const standard = standardise === undefined ? text : standardise(text)
    const value = parse(standard)
    if (value !== undefined) return value
    const whole = isWrittenAsInteger(type) ? parse(withoutZeroFraction(standard, standardise !== undefined)) : undefined
    if (whole !== undefined) return whole
    throw misfit(type, showText(text), regionalHint(type, text, options) ?? cellHint(type, standard))
  }
}

const presentReader = (type: SqlType, options: CsvOptions, notify: Notify): ((cell: string) => Value) => {
  const delimiter = options.arrayElementDelimiter
  if (type.kind === "ARRAY") {
    const element = cellReader(type.element, options, notify, false)
    return (cell) => {
      const values: Array<Value> = []
      try {
        for (const part of cell === "" ? [] : cell.split(delimiter)) values.push(element(part))
      } catch (error) {
        throw within(error, values.length)
      }
      return values
    }
  }
  if (type.kind !== "ROW") return scalarReader(type, options, notify)
  const read = fieldsReader(type.fields, (field) =>
    cellReader(field.type, options, inColumn(field.name, notify), false)
  )
  return (cell) => {
    if (cell === "") return null
    const parts = cell.split(delimiter)
    if (parts.length === type.fields.length || options.ignoreParseErrors) return read(parts)
    throw misfit(type, showText(cell), `${parts.length} parts instead of ${type.fields.length}`)
  }
}

const cellReader = (
  type: SqlType,
  options: CsvOptions,
  notify: Notify,
  takesLiteral: boolean
): ((cell: Cell) => Value) => {
  const strict = presentReader(type, options, notify)
  const read = options.ignoreParseErrors ? nullOnProblem(type, strict, notify) : strict
  const { nullLiteral } = options
  const notNull = type.notNull === true
  return (cell) => {
    const isNull =
      cell === null ? nullLiteral !== undefined : cell === undefined || (cell === nullLiteral && !takesLiteral)
    const value = isNull ? null : read(cell ?? "")
    if (value === null && notNull) throw nullProblem()
    return value
  }
}

const fieldsReader = (
  columns: ReadonlyArray<Column>,
  readerOf: (column: Column) => (cell: Cell) => Value,
  used?: ReadonlySet<number>
): ((cells: ReadonlyArray<Cell>) => Row) => {
  const fields = columns
    .map(({ name, type }, position) => ({ name, position, read: readerOf({ name, type }) }))
    .filter(({ position }) => used?.has(position) ?? true)
  const blank: ReadonlyArray<Value> = columns.map(() => null)
  return (cells) => {
    const row = blank.slice()
    for (const { name, position, read } of fields) {
      try {
        row[position] = read(cells[position])
      } catch (error) {
        throw within(error, name, position)
      }
    }
    return row
  }
}

/**
 * Takes cells in column order. Columns that `used` leaves out stay NULL. Throws a `ValueProblem`; with
 * `ignoreParseErrors`, only for a record that the caller is to skip.
 */
export const csvRowReader = (
  columns: ReadonlyArray<Column>,
  options: CsvOptions,
  used?: ReadonlySet<number>,
  notify: Notify = ignoreNotices
): ((cells: ReadonlyArray<Cell>) => Row) => {
  checkCsvColumns(columns, options)
  return fieldsReader(
    columns,
    ({ name, type }) =>
      cellReader(type, options, inColumn(name, notify), takesQuotedNullLiteral(type, columns.length, options)),
    used
  )
}
