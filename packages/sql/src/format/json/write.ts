/** Writes compact JSON, with the punctuation and the field names prepared once. */
import { escapeJsonText } from "@http-connector/formats"
import type { Printer } from "../../types/display.ts"
import { isText } from "../../types/kinds.ts"
import type { Column, Row, SqlType, Value } from "../../types/SqlType.ts"
import { isWrittenAsNumber, scalarPrinter } from "../../types/scalars.ts"
import { ValueProblem, within } from "../../types/ValueProblem.ts"
import { entryTypeOf, type JsonOptions, separatorOf } from "./options.ts"

const writeText: Printer = (value) => `"${escapeJsonText(value as string)}"`

export const jsonRowWriter = (columns: ReadonlyArray<Column>, options: JsonOptions): ((row: Row) => string) => {
  const fields = columns.map(({ name, type }, position) => ({
    name,
    position,
    first: `{${JSON.stringify(name)}:`,
    later: `,${JSON.stringify(name)}:`,
    write: presentWriter(type, options)
  }))
  const { ignoreNullFields } = options
  return (row) => {
    let out = ""
    for (const { name, position, first, later, write } of fields) {
      const value = row[position] ?? null
      if (value === null && ignoreNullFields) continue
      try {
        out = (out === "" ? first : out + later) + (value === null ? "null" : write(value))
      } catch (error) {
        throw within(error, name, position)
      }
    }
    return out === "" ? "{}" : `${out}}`
  }
}

const mapWriter =
  (entry: Printer, { mapNullKeyMode, mapNullKeyLiteral }: JsonOptions): Printer =>
  (value) => {
    const entries: Array<string> = []
    for (const [key, item] of value as ReadonlyMap<Value, Value>) {
      if (key === null && mapNullKeyMode === "DROP") continue
      if (key === null && mapNullKeyMode === "FAIL") {
        throw new ValueProblem(
          "has a NULL key, which JSON cannot hold (set 'json.map-null-key.mode' to DROP or LITERAL)"
        )
      }
      entries.push(`${writeText(key ?? mapNullKeyLiteral)}:${entry(item)}`)
    }
    return `{${entries.join(",")}}`
  }

const presentWriter = (type: SqlType, options: JsonOptions): Printer => {
  if (isText(type)) return writeText
  if (type.kind === "ROW") return jsonRowWriter(type.fields, options) as Printer
  if (type.kind === "MAP" || type.kind === "MULTISET")
    return mapWriter(jsonValueWriter(entryTypeOf(type, options), options), options)
  if (type.kind === "ARRAY") {
    const element = jsonValueWriter(type.element, options)
    return (value) => `[${(value as Row).map(element).join(",")}]`
  }
  const print = scalarPrinter(type, {
    separator: separatorOf(options),
    keepsTrailingZeros: options.keepsTrailingZeros === true
  })
  if (type.kind === "FLOAT" || type.kind === "DOUBLE") {
    return (value) => (Number.isFinite(value) ? print(value) : `"${print(value)}"`)
  }
  return isWrittenAsNumber(type) || type.kind === "BOOLEAN" ? print : (value) => `"${print(value)}"`
}

/** Writes a value of any type, NULL included. */
export const jsonValueWriter = (type: SqlType, options: JsonOptions): Printer => {
  const write = presentWriter(type, options)
  return (value) => (value === null ? "null" : write(value))
}
