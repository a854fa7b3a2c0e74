import { ScriptProblem } from "../errors.ts"
import type { From, LookupJoin, Select } from "../syntax/ast.ts"
import { type Condition, conditionsOf, readsBefore } from "./conditions.ts"
import { isProcessingTime } from "./defineTable.ts"
import { keyOf } from "./joinKeys.ts"
import { readLookupHints } from "./lookupHints.ts"
import { type JoinSpec, lookupJoin } from "./lookupJoin.ts"
import { Names } from "./names.ts"
import { filter, filterEarly } from "./operators.ts"
import type { PlanContext } from "./PlanContext.ts"
import type { Relation, RelationColumn } from "./Relation.ts"
import { aliased, defineReferenced, findEntry } from "./tableReference.ts"

/** A FROM clause as its first table and the joins that follow. */
export const unchain = (from: From): readonly [Exclude<From, LookupJoin>, Array<LookupJoin>] => {
  if (from.kind !== "LookupJoin") return [from, []]
  const [first, joins] = unchain(from.left)
  return [first, [...joins, from]]
}

const checkAsOf = ({ asOf }: LookupJoin, names: Names): void => {
  if (isProcessingTime(asOf) || names.columns[names.bind(asOf).column ?? -1]?.isProcessingTime === true) return
  throw new ScriptProblem(
    "FOR SYSTEM_TIME AS OF needs a processing-time column; declare one as `proc_time AS PROCTIME()`",
    asOf.place
  )
}

const resolveJoin = (
  join: LookupJoin,
  left: ReadonlyArray<RelationColumn>,
  context: PlanContext
): Omit<JoinSpec, "settings"> => {
  const { table: reference } = join
  const entry = findEntry(reference, context)
  const lookup = entry.kind === "TABLE" ? defineReferenced(entry, reference, context) : undefined
  if (lookup?.table.lookup === undefined) {
    const what = lookup === undefined ? "a view" : `a ${lookup.connectorName} table`
    throw new ScriptProblem(
      `${reference.name.text} is ${what}; a lookup join needs a rest-lookup table`,
      reference.name.place
    )
  }
  // A row of metadata alone has NULL even in a NOT NULL column.
  const own = lookup.declared.map(({ name, type }) => ({ name, type: { ...type, notNull: false } }))
  const columns = aliased(own, reference.alias, reference.name)
  if (left.some(({ table }) => table === columns[0]?.table)) {
    throw new ScriptProblem(
      `Two tables are called ${columns[0]?.table}; give one an alias`,
      (reference.alias ?? reference).name.place
    )
  }
  checkAsOf(join, new Names(left, context.tables))
  const conditions = conditionsOf(join.on, new Names([...left, ...columns], context.tables))
  return {
    lookup,
    plan: lookup.table.lookup,
    columns,
    conditions,
    keepUnmatched: join.type === "LEFT",
    place: join.on.place
  }
}

/**
 * Applies a SELECT's joins and its WHERE. As in Flink, each condition moves to the earliest step that has its columns:
 * one on the stream saves requests, and an equality on a lookup column becomes a key.
 */
export const joinAndFilter = (
  first: Relation,
  joins: ReadonlyArray<LookupJoin>,
  select: Select,
  context: PlanContext
): Relation => {
  const settingsOf = readLookupHints(
    select.hints,
    joins.map(({ table }) => table),
    context.settings,
    context.tables.note
  )
  const columns = [...first.columns]
  const specs = joins.map((join) => {
    const spec = {
      ...resolveJoin(join, [...columns], context),
      settings: settingsOf(join.table),
      offset: columns.length
    }
    columns.push(...spec.columns)
    return spec
  })

  const plan = (count: number, conditions: ReadonlyArray<Condition>): Relation => {
    const spec = specs[count - 1]
    if (spec === undefined) return filterEarly(first, conditions)
    // An equality on a lookup column refuses the NULLs that a LEFT join would add, so the join is an inner one.
    const isInner =
      !spec.keepUnmatched || conditions.some((condition) => keyOf(condition, spec.lookup, spec.offset) !== undefined)
    const movable = isInner ? [...spec.conditions, ...conditions] : conditions
    const earlier = movable.filter((condition) => readsBefore(condition, spec.offset))
    const here = movable.filter((condition) => !earlier.includes(condition))
    const input = plan(count - 1, earlier)
    return isInner
      ? lookupJoin(input, { ...spec, conditions: here, keepUnmatched: false }, context)
      : filter(lookupJoin(input, spec, context), here)
  }
  const own = conditionsOf(select.where, new Names(columns, context.tables))
  return { ...plan(specs.length, own), where: (outer) => plan(specs.length, [...own, ...outer]) }
}
