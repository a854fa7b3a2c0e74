import type { AST } from "effect/SchemaAST"
import { astOf, type DecoderOptions, type SchemaOf } from "../contract.ts"
import { invalidOption } from "../errors.ts"
import type { JsonRowType } from "../json/JsonRowType.ts"
import { compileDecode } from "./codec.ts"
import { acceptsNull, alternativesOf, fieldsOf } from "./encodedSide.ts"
import { hasExactNumbers } from "./exactNumbers.ts"

const arrayTags: ReadonlyArray<string> = ["TupleType", "UnknownKeyword", "AnyKeyword"]
const nestedTags: ReadonlyArray<string> = [...arrayTags, "TypeLiteral", "ObjectKeyword"]

const mayBe = (ast: AST, tags: ReadonlyArray<string>): boolean =>
  alternativesOf(ast).some(({ _tag }) => tags.includes(_tag))

/** Throws a `ConfigurationError` if `paths` names a field that the schema lacks. */
export const rowTypeOf = <A>(schema: SchemaOf<A>, paths?: DecoderOptions["fields"]): JsonRowType<A> => {
  const ast = astOf(schema)
  const fields = fieldsOf(ast)
  const names = fields?.map(({ name }) => name)
  for (const name of Object.keys(paths ?? {})) {
    if (names?.includes(name) === false)
      throw invalidOption(`fields.${name}`, `the schema has only ${names.join(", ")}`)
  }
  const nullable = alternativesOf(ast)
    .flatMap((member) => fieldsOf(member) ?? [])
    .filter((field) => !field.isOptional && acceptsNull(field.type))
  return {
    decoder: () => compileDecode(schema),
    names: names ?? [],
    needsExactParser: hasExactNumbers(ast),
    isFlat: fields?.every(({ type }) => !mayBe(type, nestedTags)) ?? false,
    nullWhenMissing: new Set(nullable.map(({ name }) => name)),
    mayBeArray: mayBe(ast, arrayTags)
  }
}
