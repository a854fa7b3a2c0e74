import type { Property } from "../syntax/ast.ts"
import type { TableContext } from "../table/Connector.ts"
import type { Catalog, TableEntry } from "./Catalog.ts"
import type { SourceUse } from "./SourceUse.ts"
import type { Settings } from "./settings.ts"

/** What the parts of one statement share while it is planned. */
export interface PlanContext {
  readonly catalog: Catalog
  readonly settings: Settings
  readonly tables: TableContext
  /** Fills in the variables of an option's value. */
  readonly substitute: (property: Property) => Property
  readonly sources: Map<TableEntry, SourceUse>
  /** Views can multiply a statement's size, so its table references are counted. */
  readonly references: { count: number }
  /** How many joins with each table the script has planned so far. */
  readonly joins: Map<string, number>
}

export const maxTableReferences = 500
