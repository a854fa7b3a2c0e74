import type { AST } from "effect/SchemaAST"

export interface Field {
  readonly name: string
  readonly type: AST
  readonly isOptional: boolean
}

/** The nodes that a value on the wire may match, with unions, refinements and transformations looked through. */
export const alternativesOf = (ast: AST): ReadonlyArray<AST> => {
  switch (ast._tag) {
    case "Refinement":
    case "Transformation":
      return alternativesOf(ast.from)
    case "Suspend":
      return alternativesOf(ast.f())
    case "Union":
      return ast.types.flatMap(alternativesOf)
    default:
      return [ast]
  }
}

/** The fields on the wire, in order, if the schema is one struct or class. */
export const fieldsOf = (ast: AST): ReadonlyArray<Field> | undefined => {
  const [only, ...others] = alternativesOf(ast)
  if (only?._tag !== "TypeLiteral" || others.length > 0 || only.indexSignatures.length > 0) return undefined
  return only.propertySignatures.flatMap(({ name, type, isOptional }) =>
    typeof name === "symbol" ? [] : [{ name: String(name), type, isOptional }]
  )
}

export const acceptsNull = (ast: AST): boolean =>
  alternativesOf(ast).some((member) => member._tag === "Literal" && member.literal === null)
