import { ScriptProblem, suggestion } from "../errors.ts"
import type { Bound, Environment } from "../expression/Bound.ts"
import { bindCondition, bindExpression } from "../expression/bind.ts"
import { fieldOf } from "../expression/coerce.ts"
import type { Expression, Name } from "../syntax/ast.ts"
import type { Column, SqlType, Value } from "../types/SqlType.ts"
import { typeName } from "../types/typeName.ts"
import type { RelationColumn } from "./Relation.ts"

/** A bound expression that knows which columns of its input it reads. */
export interface Term {
  readonly bound: Bound
  readonly reads: ReadonlySet<number>
  /** Set when it is just that column. */
  readonly column: number | undefined
}

export const columnTerm = (type: SqlType, column: number): Term => ({
  bound: { type, constant: false, evaluate: (row) => row[column] as Value },
  reads: new Set([column]),
  column
})

export const readsOf = (terms: ReadonlyArray<Pick<Term, "reads">>): Array<number> =>
  terms.flatMap(({ reads }) => [...reads])

interface Candidate extends Column {
  readonly path: ReadonlyArray<number>
}

const fieldsOf = ({ type, path }: Candidate): Array<Candidate> =>
  type.kind === "ROW" ? type.fields.map((field, index) => ({ ...field, path: [...path, index] })) : []

/** As in Flink, a name that is no column is looked for inside the ROW columns, and the shallowest wins. */
const search = (name: Name, candidates: ReadonlyArray<Candidate>, where: string): Candidate => {
  const seen: Array<string> = []
  for (let level = candidates; level.length > 0; level = level.flatMap(fieldsOf)) {
    const [found, other] = level.filter((candidate) => candidate.name === name.text)
    if (other !== undefined) {
      throw new ScriptProblem(
        `Column ${name.text} is ambiguous${where}; put its table or its parent in front`,
        name.place
      )
    }
    if (found !== undefined) return found
    for (const candidate of level) seen.push(candidate.name)
  }
  throw new ScriptProblem(`Unknown column ${name.text}${where}${suggestion(name.text, seen)}`, name.place)
}

/** The columns that the expressions of one SELECT can see. */
export class Names {
  readonly columns: ReadonlyArray<RelationColumn>
  readonly #environment: Environment
  readonly #tables: ReadonlySet<string | undefined>
  /** Built on first use, so that naming every column of a wide table takes linear time and `*` pays nothing. */
  #byName: Map<string, Array<Candidate>> | undefined

  constructor(columns: ReadonlyArray<RelationColumn>, environment: Environment) {
    this.columns = columns
    this.#environment = environment
    this.#tables = new Set(columns.map(({ table }) => table))
  }

  bind(expression: Expression): Term {
    return expression.kind === "Reference"
      ? this.#reference(expression.path)
      : this.#bindWith(bindExpression, expression)
  }

  bindCondition(expression: Expression): Term {
    return this.#bindWith(bindCondition, expression)
  }

  /** What `*`, `table.*` or `row.*` stands for. */
  expand(qualifier: ReadonlyArray<Name>): Array<{ readonly name: string; readonly term: Term }> {
    const [first] = qualifier
    if (first === undefined || (qualifier.length === 1 && this.#isTable(first))) {
      return this.#candidates(first?.text).map(({ name, type, path }) => ({
        name,
        term: columnTerm(type, path[0] as number)
      }))
    }
    if (qualifier.length === 1) this.#checkQualifier(first)
    const { bound, reads } = this.#reference(qualifier)
    if (bound.type.kind !== "ROW")
      throw new ScriptProblem(`Only a table or a ROW takes .*, and this is ${typeName(bound.type)}`, first.place)
    return bound.type.fields.map(({ name }, index) => ({
      name,
      term: { bound: fieldOf(bound, index), reads, column: undefined }
    }))
  }

  #bindWith(bind: typeof bindExpression, expression: Expression): Term {
    const reads = new Set<number>()
    const resolve = (path: ReadonlyArray<Name>): Bound => {
      const term = this.#reference(path)
      for (const column of term.reads) reads.add(column)
      return term.bound
    }
    return { bound: bind(expression, { ...this.#environment, resolve }), reads, column: undefined }
  }

  #isTable({ text }: Name): boolean {
    return this.#tables.has(text)
  }

  #candidates(table: string | undefined): Array<Candidate> {
    return this.columns.flatMap(({ name, type, table: owner }, index) =>
      table === undefined || owner === table ? [{ name, type, path: [index] }] : []
    )
  }

  #named(name: string, table: string | undefined): Array<Candidate> {
    if (this.#byName === undefined) {
      this.#byName = new Map()
      for (const one of this.#candidates(undefined)) {
        const alike = this.#byName.get(one.name)
        if (alike === undefined) this.#byName.set(one.name, [one])
        else alike.push(one)
      }
    }
    const alike = this.#byName.get(name) ?? []
    return alike.filter(({ path }) => table === undefined || this.columns[path[0] as number]?.table === table)
  }

  /** What stands before a dot and is no table must be a column, at any depth. */
  #checkQualifier({ text, place }: Name): void {
    if (this.#hasColumn(text)) return
    const rows: Array<string> = []
    for (let level = this.#candidates(undefined); level.length > 0; level = level.flatMap(fieldsOf)) {
      for (const { name, type } of level) if (type.kind === "ROW") rows.push(name)
    }
    const tables = [...new Set(this.columns.flatMap(({ table }) => table ?? []))]
    const inScope = tables.length === 0 ? "" : `. Here the tables go by ${tables.join(", ")}`
    const what = rows.length === 0 ? "table" : "table or ROW column"
    throw new ScriptProblem(`Unknown ${what} ${text}${suggestion(text, [...tables, ...rows]) || inScope}`, place)
  }

  #hasColumn(text: string): boolean {
    if (this.#named(text, undefined).length > 0) return true
    for (let level = this.#candidates(undefined); level.length > 0; level = level.flatMap(fieldsOf)) {
      if (level.some(({ name }) => name === text)) return true
    }
    return false
  }

  #reference(path: ReadonlyArray<Name>): Term {
    const [first, ...rest] = path as readonly [Name, ...Array<Name>]
    // Settled here and not by the parser, so that `pi` stays free as a column's name.
    if (rest.length === 0 && first.text.toUpperCase() === "PI" && !this.#hasColumn(first.text)) {
      return this.bind({ kind: "Call", name: "PI", args: [], place: first.place })
    }
    const table = rest.length > 0 && this.#isTable(first) ? first.text : undefined
    const [head, ...fields] = (table === undefined ? path : rest) as readonly [Name, ...Array<Name>]
    if (table === undefined && rest.length > 0) this.#checkQualifier(first)
    const named = this.#named(head.text, table)
    let found = search(
      head,
      named.length > 0 ? named : this.#candidates(table),
      table === undefined ? "" : ` in ${table}`
    )
    for (const field of fields) {
      if (found.type.kind !== "ROW")
        throw new ScriptProblem(`${found.name} is ${typeName(found.type)} and has no fields`, field.place)
      found = search(field, fieldsOf(found), ` in ${found.name}`)
    }
    const [column, ...inner] = found.path as readonly [number, ...Array<number>]
    const term = columnTerm((this.columns[column] as Column).type, column)
    if (inner.length === 0) return term
    return {
      bound: inner.reduce((row, index) => fieldOf(row, index), term.bound),
      reads: term.reads,
      column: undefined
    }
  }
}
