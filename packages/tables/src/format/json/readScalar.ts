/** Reads a scalar from a parsed document, in which a number is a `number` or, from the exact parser, a `JsonNumber`. */
import { JsonNumber, stringifyJson } from "@http-connector/formats"
import type { SqlType, Value } from "@http-connector/sql"
import {
  cutShort,
  isText,
  isTimestamp,
  isWrittenAsInteger,
  isWrittenAsNumber,
  type JsonOptions,
  limitOf,
  misfit,
  parseExactDecimal,
  pow10,
  rescale,
  scalarHint,
  scalarParser,
  separatorOf,
  showText,
  type ValueProblem
} from "@http-connector/sql"

export type JsonReader = (json: unknown) => Value

/** Thrown where a double cannot tell what the text said. There is one, as making an error costs more than a row. */
const needsExactParser = new Error("the number's digits are needed")

/** Below this, a fraction too small for a double starts with 000 or 999, which `mayHideFraction` looks for. */
const trustedInteger = 2 ** 43

/** Whether a number in the text could come out of `JSON.parse` whole when it is not, or had an exponent. */
export const mayHideFraction = (text: string): boolean =>
  /(?:\.(?:000+[1-9]|999)\d*|[eE][+-]?\d+)\s*(?:[,}\]]|$)/.test(text)

const show = (json: unknown): string => {
  if (typeof json === "string") return showText(json)
  if (typeof json !== "object" || json instanceof JsonNumber) return cutShort(String(json))
  return Array.isArray(json) ? "an array" : "an object"
}

export const jsonMisfit = (type: SqlType, json: unknown, hint?: string): ValueProblem => misfit(type, show(json), hint)

/** Gives `undefined` for a double that does not fit, or that may not be what the text said. */
const doubleReader = (type: SqlType): ((value: number) => Value | undefined) => {
  if (type.kind === "BIGINT") {
    return (value) => (Number.isInteger(value) && Math.abs(value) < trustedInteger ? BigInt(value) : undefined)
  }
  if (isWrittenAsInteger(type)) {
    const limit = Math.min(limitOf(type), trustedInteger)
    return (value) => (Number.isInteger(value) && Math.abs(value) < limit ? value + 0 : undefined)
  }
  switch (type.kind) {
    case "DOUBLE":
      return (value) => (Number.isFinite(value) ? value : undefined)
    case "FLOAT":
      return (value) => (Number.isFinite(Math.fround(value)) ? Math.fround(value) : undefined)
    case "DECIMAL": {
      const factor = Number(pow10(type.scale))
      const limit = Number(pow10(Math.min(type.precision, 14)))
      // Within 14 digits the product is off by less than 0.05, which matters only near a tie.
      return (value) => {
        const nearest = Math.round(value * factor)
        return Math.abs(nearest) < limit && Math.abs(value * factor - nearest) < 0.4 ? BigInt(nearest) : undefined
      }
    }
    case "BOOLEAN":
      return (value) => (value === 1 ? true : value === 0 ? false : undefined)
    default:
      return () => undefined
  }
}

/** `2.0` and `1.0E7` as an integer's digits. Any other text stays as it is. */
const asInteger = (text: string): string => {
  const exact = /[.eE]/.test(text) ? parseExactDecimal(text) : undefined
  if (exact === undefined) return text
  const whole = rescale(exact.unscaled, exact.scale, 0)
  return exact.scale <= 0 || rescale(whole, 0, exact.scale) === exact.unscaled ? `${whole}` : text
}

const stringHint = (type: SqlType, text: string, options: JsonOptions): string | undefined => {
  const other = options.timestampFormat === "SQL" ? "ISO-8601" : "SQL"
  const fitsOther = isTimestamp(type) && scalarParser(type, other === "SQL" ? " " : "T")(text) !== undefined
  return fitsOther ? `set 'json.timestamp-format.standard' = '${other}'` : scalarHint(type, text)
}

const holdsDouble = (json: unknown): boolean =>
  typeof json === "number" || (typeof json === "object" && json !== null && Object.values(json).some(holdsDouble))

const readText: JsonReader = (json) => {
  if (typeof json === "string") return json
  if (holdsDouble(json)) throw needsExactParser
  return stringifyJson(json)
}

/** For a value that is neither absent nor null. */
export const scalarReader = (type: SqlType, options: JsonOptions): JsonReader => {
  if (isText(type)) return readText
  if (type.kind === "NULL") return () => null
  const parse = scalarParser(type, separatorOf(options))
  const fromDouble = doubleReader(type)
  const isBoolean = type.kind === "BOOLEAN"
  const isWhole = isWrittenAsInteger(type) || isBoolean
  const takesNumbers = isWrittenAsNumber(type) || isBoolean
  return (json) => {
    if (typeof json === "number") {
      const value = fromDouble(json)
      if (value === undefined) throw needsExactParser
      return value
    }
    if (typeof json === "string") {
      const value = parse(takesNumbers ? json.trim() : json)
      if (value === undefined) throw jsonMisfit(type, json, stringHint(type, json.trim(), options))
      return value
    }
    if (isBoolean && typeof json === "boolean") return json
    if (!takesNumbers || !(json instanceof JsonNumber)) throw jsonMisfit(type, json)
    const text = isWhole ? asInteger(json.text) : json.text
    // The double goes first, so that this path takes whatever the fast one takes.
    const value = (isWhole && /[.eE]/.test(text) ? undefined : fromDouble(Number(text))) ?? parse(text)
    if (value === undefined) throw jsonMisfit(type, json, scalarHint(type, text))
    return value
  }
}
