import { ScriptProblem } from "../errors.ts"
import type { Statement } from "../syntax/ast.ts"
import type { TableContext } from "../table/Connector.ts"
import type { Catalog, Entry } from "./Catalog.ts"
import { defineTable } from "./defineTable.ts"
import type { PlanContext } from "./PlanContext.ts"
import { planView } from "./query.ts"
import { SettingsInForce } from "./settings.ts"
import { planStatement, type Step } from "./statement.ts"

type Surroundings = Omit<TableContext, "timeZone"> & Pick<PlanContext, "substitute">

/** Checks and plans every statement, in order, before any of them runs. */
export const planScript = (
  statements: ReadonlyArray<Statement>,
  initial: Catalog,
  { substitute, ...surroundings }: Surroundings
): Array<Step> => {
  const settings = new SettingsInForce(surroundings.note)
  const defaultTimeZone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC"
  const steps: Array<Step> = []
  const joins = new Map<string, number>()
  let catalog = initial

  const context = (): PlanContext => ({
    catalog,
    settings: settings.current,
    tables: { ...surroundings, timeZone: settings.current.timeZone ?? defaultTimeZone },
    substitute,
    sources: new Map(),
    references: { count: 0 },
    joins
  })

  const create = (
    entry: Entry,
    { temporary, ifNotExists }: { readonly temporary: boolean; readonly ifNotExists: boolean }
  ): void => {
    if (catalog.has(entry.name, temporary)) {
      if (ifNotExists) return
      throw new ScriptProblem(`${entry.name.text} exists already`, entry.name.place)
    }
    if (entry.kind === "TABLE") defineTable(entry, [], context().tables)
    else planView(entry, context())
    catalog = catalog.with(entry, temporary)
  }

  for (const statement of statements) {
    switch (statement.kind) {
      case "CreateTable":
        create(
          { kind: "TABLE", name: statement.name, schema: statement, properties: statement.properties.map(substitute) },
          statement
        )
        break
      case "CreateView":
        create(
          { kind: "VIEW", name: statement.name, columns: statement.columns, query: statement.query, catalog },
          statement
        )
        break
      case "Drop": {
        const { name, what, ifExists } = statement
        if (ifExists && !catalog.has(name, true) && !catalog.has(name, false)) break
        if (catalog.find(name).kind !== what)
          throw new ScriptProblem(`${name.text} is not a ${what.toLowerCase()}`, name.place)
        catalog = catalog.without(name)
        break
      }
      case "Set":
        settings.set(substitute(statement.property))
        break
      case "Reset":
        settings.reset(statement.key)
        break
      case "Jar":
        surroundings.note("A JAR has no effect here: the connectors are built in, and no Java runs", statement.place)
        break
      case "UseDefault":
        break
      case "Explain":
        steps.push({ kind: "Explain", plan: planStatement(statement.statement, context()).plan })
        break
      default:
        steps.push(planStatement(statement, context()))
    }
  }
  return steps
}
