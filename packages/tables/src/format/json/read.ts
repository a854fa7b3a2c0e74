/** Reads a row from a parsed JSON value. */
import { isJsonObject } from "@http-connector/formats"
import type { Column, Row, SqlType, Value } from "@http-connector/sql"
import {
  entryTypeOf,
  isWrittenAsInteger,
  type JsonOptions,
  nullProblem,
  partsOf,
  ValueProblem,
  within
} from "@http-connector/sql"
import { nullOnProblem } from "../lenient.ts"
import { type JsonReader, jsonMisfit, mayHideFraction, scalarReader } from "./readScalar.ts"

const fieldsReader = (
  columns: ReadonlyArray<Column>,
  options: JsonOptions,
  used?: ReadonlySet<number>
): ((json: Record<string, unknown>) => Row) => {
  const fields = columns
    .map(({ name, type }, position) => ({ name, position, isInherited: name in {}, read: valueReader(type, options) }))
    .filter(({ position }) => used?.has(position) ?? true)
  const blank: ReadonlyArray<Value> = columns.map(() => null)
  const { failOnMissingField } = options
  return (json) => {
    const row = blank.slice()
    for (const { name, position, isInherited, read } of fields) {
      const value = isInherited && !Object.hasOwn(json, name) ? undefined : json[name]
      try {
        if (value === undefined && failOnMissingField) throw new ValueProblem("is missing")
        row[position] = read(value)
      } catch (error) {
        throw within(error, name, position)
      }
    }
    return row
  }
}

const arrayReader =
  (type: SqlType, element: JsonReader): JsonReader =>
  (json) => {
    if (!Array.isArray(json)) throw jsonMisfit(type, json)
    const values: Array<Value> = []
    try {
      for (const item of json) values.push(element(item))
    } catch (error) {
      throw within(error, values.length)
    }
    return values
  }

const mapReader =
  (type: SqlType, entry: JsonReader): JsonReader =>
  (json) => {
    if (!isJsonObject(json)) throw jsonMisfit(type, json)
    const entries = new Map<Value, Value>()
    for (const key of Object.keys(json)) {
      try {
        entries.set(key, entry(json[key]))
      } catch (error) {
        throw within(error, key)
      }
    }
    return entries
  }

const presentReader = (type: SqlType, options: JsonOptions): JsonReader => {
  switch (type.kind) {
    case "ARRAY":
      return arrayReader(type, valueReader(type.element, options))
    case "MAP":
    case "MULTISET":
      return mapReader(type, valueReader(entryTypeOf(type, options), options))
    case "ROW": {
      const read = fieldsReader(type.fields, options)
      return (json) => {
        if (!isJsonObject(json)) throw jsonMisfit(type, json)
        return read(json)
      }
    }
    default:
      return scalarReader(type, options)
  }
}

const valueReader = (type: SqlType, options: JsonOptions): JsonReader => {
  const strict = presentReader(type, options)
  const read = options.ignoreParseErrors ? nullOnProblem(type, strict) : strict
  const notNull = type.notNull === true
  return (json) => {
    if (json !== null && json !== undefined) return read(json)
    if (notNull) throw nullProblem()
    return null
  }
}

/** Reads a row from a parsed document. Only one from `parseExactJson` is sure to give a row or a `ValueProblem`. */
export const documentReader = (
  columns: ReadonlyArray<Column>,
  options: JsonOptions,
  used?: ReadonlySet<number>
): ((document: unknown) => Row) => {
  const read = fieldsReader(columns, options, used)
  return (document) => {
    if (!isJsonObject(document)) throw new ValueProblem("expected a JSON object")
    return read(document)
  }
}

const holdsWholeNumber = (type: SqlType): boolean =>
  partsOf(type)?.some(holdsWholeNumber) ?? (isWrittenAsInteger(type) || type.kind === "BOOLEAN")

/** Whether the engine's parser could give these columns a wrong value from a text, unnoticed. */
export const needsExactParserFor = (
  columns: ReadonlyArray<Column>,
  used?: ReadonlySet<number>
): ((text: string) => boolean) =>
  columns.some(({ type }, position) => (used?.has(position) ?? true) && holdsWholeNumber(type))
    ? mayHideFraction
    : () => false
