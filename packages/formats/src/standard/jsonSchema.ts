/** Reads the shape of a schema that can describe itself by Standard JSON Schema, as Zod 4 and ArkType do. */

import type { StandardSchema } from "../StandardSchema.ts"
import type { Shape } from "../shape/Shape.ts"

export type Side = "input" | "output"

interface Node {
  readonly $ref?: string
  readonly $defs?: Readonly<Record<string, Node>>
  readonly type?: string | ReadonlyArray<string>
  readonly const?: unknown
  readonly enum?: ReadonlyArray<unknown>
  readonly anyOf?: ReadonlyArray<Node>
  readonly oneOf?: ReadonlyArray<Node>
  readonly properties?: Readonly<Record<string, Node>>
  readonly required?: ReadonlyArray<string>
}

interface Describing {
  readonly jsonSchema?: Readonly<Record<Side, (options: object) => Node>>
}

export const unknown: Shape = { kind: "unknown" }

/** Without these, one date or transform in a schema makes its library refuse to describe any of it. */
const lenient: Readonly<Record<string, object>> = {
  zod: { unrepresentable: "any" },
  arktype: { fallback: ({ base }: { readonly base: Node }): Node => base },
  valibot: { errorMode: "ignore" }
}

const shapeOfType = (type: string, { properties = {}, required = [] }: Node, root: Node): Shape => {
  if (type === "string" || type === "number" || type === "boolean") return { kind: type }
  if (type === "integer") return { kind: "number" }
  if (type === "null") return { kind: "literal", value: null }
  if (type === "array") return { kind: "list", element: unknown }
  const fields = Object.entries(properties).map(([name, field]) => ({
    name,
    shape: shapeOfNode(field, root),
    isOptional: !required.includes(name)
  }))
  return fields.length > 0
    ? { kind: "struct", fields, heldAs: "object" }
    : { kind: "map", value: unknown, heldAs: "object" }
}

const shapeOfNode = (node: Node, root: Node): Shape => {
  const { $ref, type } = node
  if ($ref !== undefined) {
    const target = $ref === "#" ? root : root.$defs?.[$ref.replace("#/$defs/", "")]
    return target === undefined ? unknown : { kind: "lazy", get: () => shapeOfNode(target, root) }
  }
  if (node.const !== undefined) return { kind: "literal", value: node.const }
  const members =
    node.enum?.map((value): Shape => ({ kind: "literal", value })) ??
    (node.anyOf ?? node.oneOf)?.map((member) => shapeOfNode(member, root)) ??
    [type ?? []].flat().map((name) => shapeOfType(name, node, root))
  return members.length === 0 ? unknown : { kind: "union", members }
}

/** `undefined` if the schema cannot say. */
export const describedShape = (schema: StandardSchema, side: Side): Shape | undefined => {
  const standard: StandardSchema["~standard"] & Describing = schema["~standard"]
  try {
    const root = standard.jsonSchema?.[side]({ target: "draft-2020-12", libraryOptions: lenient[standard.vendor] })
    return root && shapeOfNode(root, root)
  } catch {
    return undefined
  }
}
