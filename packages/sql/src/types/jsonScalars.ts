/** Scalars in JSON. In a parsed document a number is a `number` or, from the exact parser, a `JsonNumber`. */
import { JsonNumber, type Notify, stringifyJson } from "@http-connector/formats"
import { losesDigits, parseExactDecimal, pow10, rescale } from "./decimal.ts"
import type { Printer } from "./display.ts"
import { isText, isTimestamp } from "./kinds.ts"
import type { Column, SqlType, Value } from "./SqlType.ts"
import {
  isWrittenAsInteger,
  isWrittenAsNumber,
  limitOf,
  partsOf,
  type ScalarStyle,
  scalarHint,
  scalarParser,
  scalarPrinter
} from "./scalars.ts"
import { cutShort, misfit, showText, type ValueProblem } from "./ValueProblem.ts"

type JsonReader = (json: unknown) => Value

/** Thrown where a double cannot tell what the text said. There is one, as making an error costs more than a row. */
const needsExactParser = new Error("the number's digits are needed")

/** Below this, a fraction too small for a double starts with 000 or 999, which `hiddenFraction` looks for. */
const trustedInteger = 2 ** 43

/** A number that could come out of `JSON.parse` whole when it is not, or has an exponent. */
const hiddenFraction = /(?:\.(?:000+[1-9]|999)\d*|[eE][+-]?\d+)\s*(?:[,}\]]|$)/

/** A number that `JSON.parse` could round to a short decimal, so that nobody would be warned. */
const hiddenDigits = /\.\d*(?:0{6}[1-9]|9{6})|\d[eE]-\d{3}\s*[,}\]]/

const holds = (type: SqlType, test: (scalar: SqlType) => boolean): boolean =>
  partsOf(type)?.some((part) => holds(part, test)) ?? test(type)

/** Whether the engine's parser could give these columns a wrong value from a text, unnoticed. */
export const needsExactParserFor = (
  columns: ReadonlyArray<Column>,
  used?: ReadonlySet<number>
): ((text: string) => boolean) => {
  const row: SqlType = { kind: "ROW", fields: columns.filter((_, position) => used?.has(position) ?? true) }
  const hasWholeNumber = holds(row, (type) => isWrittenAsInteger(type) || type.kind === "BOOLEAN")
  const hasDecimal = holds(row, (type) => type.kind === "DECIMAL")
  return (text) => (hasWholeNumber && hiddenFraction.test(text)) || (hasDecimal && hiddenDigits.test(text))
}

const show = (json: unknown): string => {
  if (typeof json === "string") return showText(json)
  if (typeof json !== "object" || json instanceof JsonNumber) return cutShort(String(json))
  return Array.isArray(json) ? "an array" : "an object"
}

export const jsonMisfit = (type: SqlType, json: unknown, hint?: string): ValueProblem => misfit(type, show(json), hint)

/** Gives `undefined` for a double that does not fit, or that may not be what the text said. */
const doubleReader = (
  type: SqlType,
  parse: (text: string) => Value | undefined
): ((value: number) => Value | undefined) => {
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
        if (!(Math.abs(nearest) < limit && Math.abs(value * factor - nearest) < 0.4)) return undefined
        // The parser of text is the one that warns of rounding.
        return nearest / factor === value ? BigInt(nearest) : parse(String(value))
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
  if (exact === undefined || losesDigits(exact.unscaled, exact.scale, 0)) return text
  return `${rescale(exact.unscaled, exact.scale, 0)}`
}

const stringHint = (type: SqlType, text: string, separator: " " | "T"): string | undefined => {
  const fitsOther = isTimestamp(type) && scalarParser(type, separator === " " ? "T" : " ")(text) !== undefined
  if (!fitsOther) return scalarHint(type, text)
  return `set 'json.timestamp-format.standard' = '${separator === " " ? "ISO-8601" : "SQL"}'`
}

const holdsDouble = (json: unknown): boolean =>
  typeof json === "number" || (typeof json === "object" && json !== null && Object.values(json).some(holdsDouble))

const readText: JsonReader = (json) => {
  if (typeof json === "string") return json
  if (holdsDouble(json)) throw needsExactParser
  return stringifyJson(json)
}

/** For a value that is neither absent nor null. */
export const jsonScalarReader = (type: SqlType, separator: " " | "T", notify: Notify): JsonReader => {
  if (isText(type)) return readText
  if (type.kind === "NULL") return () => null
  const parse = scalarParser(type, separator, notify)
  const fromDouble = doubleReader(type, parse)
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
      if (value === undefined) throw jsonMisfit(type, json, stringHint(type, json.trim(), separator))
      return value
    }
    if (isBoolean && typeof json === "boolean") return json
    if (!takesNumbers || !(json instanceof JsonNumber)) throw jsonMisfit(type, json)
    const text = isWhole ? asInteger(json.text) : json.text
    // The double has its say, so that this path takes whatever the fast one takes. Only the text shows all rounding.
    const fromText = type.kind === "DECIMAL" ? parse(text) : undefined
    const value = fromText ?? (isWhole && /[.eE]/.test(text) ? undefined : fromDouble(Number(text))) ?? parse(text)
    if (value === undefined) throw jsonMisfit(type, json, scalarHint(type, text))
    return value
  }
}

/** For a value that is neither text nor NULL. */
export const jsonScalarWriter = (type: SqlType, style: ScalarStyle): Printer => {
  const print = scalarPrinter(type, style)
  if (type.kind === "FLOAT" || type.kind === "DOUBLE") {
    return (value) => (Number.isFinite(value) ? print(value) : `"${print(value)}"`)
  }
  return isWrittenAsNumber(type) || type.kind === "BOOLEAN" ? print : (value) => `"${print(value)}"`
}
