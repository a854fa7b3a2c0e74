import { type Place, ScriptProblem } from "../errors.ts"
import type { Bound, Environment } from "../expression/Bound.ts"
import { coerce } from "../expression/coerce.ts"
import { commonType } from "../expression/typing.ts"
import { isText } from "../types/kinds.ts"
import type { Column } from "../types/SqlType.ts"
import { typeName } from "../types/typeName.ts"
import { type Condition, readsBefore } from "./conditions.ts"
import type { DefinedTable } from "./defineTable.ts"
import type { Term } from "./names.ts"

export interface JoinKey {
  /** Among the lookup table's physical columns. */
  readonly column: number
  /** From the stream's row. */
  readonly value: Term
  readonly condition: Condition
}

/** `offset` is where the lookup table's columns start in the joined row. */
export const keyOf = (condition: Condition, lookup: DefinedTable, offset: number): JoinKey | undefined => {
  for (const [own, value] of condition.sides === undefined ? [] : [condition.sides, condition.sides.toReversed()]) {
    if (own?.column === undefined || value === undefined || !readsBefore(value, offset)) continue
    const declaredAt = own.column - offset
    const column = lookup.stored.findIndex((stored) => stored.declaredAt === declaredAt && !stored.isMetadata)
    if (column >= 0) return { column, value, condition }
  }
  return undefined
}

/** The key in its column's type. A value that the column cannot hold equals none of its values, so it gives NULL. */
export const keyEvaluator = (
  value: Bound,
  { name, type }: Column,
  environment: Environment,
  place: Place
): Bound["evaluate"] => {
  if (isText(value.type) && isText(type)) return value.evaluate
  if (!value.constant && commonType([value.type, type]) === undefined) {
    throw new ScriptProblem(`The key ${name} is ${typeName(type)}, not ${typeName(value.type)}; add a CAST`, place)
  }
  const converted = coerce(value, { ...type, notNull: false }, environment, place)
  if (converted.evaluate === value.evaluate || isText(value.type) || value.type.kind === "NULL")
    return converted.evaluate
  const from = (source: Bound["type"], target: Bound["type"]): Bound["evaluate"] =>
    coerce(
      { type: source, constant: false, evaluate: (row) => row[0] ?? null },
      { ...target, notNull: false },
      environment,
      place
    ).evaluate
  const [there, back] = [from(value.type, type), from(type, value.type)]
  return (row) => {
    const given = value.evaluate(row)
    const key = there([given])
    return typeof given === "object" || back([key]) === given ? key : null
  }
}
