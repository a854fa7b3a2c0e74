import { JobError, type Place, ScriptProblem } from "../errors.ts"
import { sqlText } from "../types/display.ts"
import { isNumeric, isTimestamp } from "../types/kinds.ts"
import type { Row, SqlType } from "../types/SqlType.ts"
import { typeName } from "../types/typeName.ts"
import { showText } from "../types/ValueProblem.ts"
import type { Bound, Environment } from "./Bound.ts"
import { converterOf } from "./casts.ts"
import { applied, derived, fold } from "./closures.ts"
import { type Convert, unchanged } from "./numericCasts.ts"
import { nullable } from "./typing.ts"

/** Text for a message, in SQL's quotes: cut short, and with its control characters escaped. */
export const quoted = (text: string): string => `'${showText(text).slice(1, -1).replaceAll('\\"', '"')}'`

const advice = (from: SqlType, to: SqlType): string => {
  if (isNumeric(from) && isTimestamp(to)) return ". Use TO_TIMESTAMP_LTZ(number, 0) for seconds, or 3 for milliseconds"
  return isTimestamp(from) && isNumeric(to) ? ". Use UNIX_TIMESTAMP(CAST(value AS STRING))" : ""
}

const requireConverter = (from: SqlType, to: SqlType, context: Environment, place: Place): Convert => {
  const convert = converterOf(from, to, context.timeZone)
  if (convert !== undefined) return convert
  throw new ScriptProblem(`Cannot cast ${typeName(from)} to ${typeName(to)}${advice(from, to)}`, place)
}

/** `CAST(bound AS to)`. Keeps `evaluate` where both types hold their values alike. */
export const coerce = (bound: Bound, to: SqlType, context: Environment, place: Place): Bound => {
  const convert = requireConverter(bound.type, to, context, place)
  if (convert === unchanged) return { ...bound, type: to }
  return fold(
    applied(to, [bound], (value) => {
      const converted = convert(value)
      if (converted !== undefined) return converted
      const text = quoted(sqlText(bound.type, context.timeZone)(value))
      throw new JobError({ message: `${context.locate(place.start)}: Cannot cast ${text} to ${typeName(to)}` })
    })
  )
}

/** `TRY_CAST(bound AS to)` */
export const tryCoerce = (bound: Bound, to: SqlType, context: Environment, place: Place): Bound => {
  const convert = requireConverter(bound.type, to, context, place)
  return applied(to, [bound], (value) => convert(value) ?? null)
}

/** A field of a ROW, which is NULL when the ROW is. */
export const fieldOf = (bound: Bound, index: number): Bound => {
  const field = bound.type.kind === "ROW" ? bound.type.fields[index] : undefined
  if (field === undefined) throw new RangeError(`${typeName(bound.type)} has no field at ${index}`)
  const { evaluate } = bound
  const type = bound.type.notNull === true ? field.type : nullable(field.type)
  return derived(type, [bound], (row) => (evaluate(row) as Row | null)?.[index] ?? null)
}
