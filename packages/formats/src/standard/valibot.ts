/** Reads the shape of a Valibot schema, which is plain data and has no Standard JSON Schema of its own. */
import type { Shape } from "../shape/Shape.ts"
import { type Side, unknown } from "./jsonSchema.ts"

interface Node {
  readonly kind?: string
  readonly type?: string
  readonly entries?: Readonly<Record<string, Node>>
  readonly wrapped?: Node
  readonly literal?: unknown
  readonly options?: ReadonlyArray<unknown>
  readonly pipe?: ReadonlyArray<Node>
}

// A getter in `entries` may lead back to its own schema.
const later = (node: Node, side: Side): Shape => ({ kind: "lazy", get: () => valibotShape(node, side) })

const changesValue = ({ pipe }: Node): boolean =>
  pipe?.some((step, index) =>
    index === 0 ? changesValue(step) : step.kind === "schema" || (step.kind === "transformation" && !isMark(step))
  ) ?? false

const isMark = ({ type }: Node): boolean => type === "brand" || type === "flavor" || type === "readonly"

export const valibotShape = (node: Node, side: Side): Shape => {
  const { type = "", entries, wrapped, options = [] } = node
  if (side === "output" && changesValue(node)) return unknown
  if (entries !== undefined) {
    const fields = Object.entries(entries).map(([name, field]) => ({
      name,
      shape: later(field, side),
      isOptional: ["optional", "exact_optional", "nullish"].includes(field.type ?? "")
    }))
    return fields.length > 0
      ? { kind: "struct", fields, heldAs: "object" }
      : { kind: "map", value: unknown, heldAs: "object" }
  }
  if (wrapped !== undefined) {
    const present = later(wrapped, side)
    return type === "nullable" || type === "nullish" ? { kind: "nullable", present } : present
  }
  switch (type) {
    case "string":
    case "number":
    case "boolean":
      return { kind: type }
    case "null":
    case "literal":
      return { kind: "literal", value: node.literal ?? null }
    case "picklist":
    case "enum":
      return { kind: "union", members: options.map((value) => ({ kind: "literal", value })) }
    case "union":
    case "variant":
      return { kind: "union", members: options.map((member) => later(member as Node, side)) }
    case "array":
    case "tuple":
      return { kind: "list", element: unknown }
    case "record":
      return { kind: "map", value: unknown, heldAs: "object" }
    default:
      return unknown
  }
}
