import type { DecoderOptions, SchemaOf } from "./contract.ts"
import { invalidOption } from "./errors.ts"
import type { JsonRowType } from "./json/JsonRowType.ts"
import { compileDecode, isOneWay, needsExactNumbers, shapeOf } from "./schema/codec.ts"
import { acceptsNull, alternativesOf, fieldsOf, type Shape } from "./shape/Shape.ts"

const arrayKinds: ReadonlyArray<Shape["kind"]> = ["list", "unknown"]
const nestedKinds: ReadonlyArray<Shape["kind"]> = [...arrayKinds, "struct", "map"]

const mayBe = (shape: Shape, kinds: ReadonlyArray<Shape["kind"]>): boolean =>
  alternativesOf(shape).some(({ kind }) => kinds.includes(kind))

/** Throws a `ConfigurationError` if `paths` names a field that the schema lacks. */
export const rowTypeOf = <A>(schema: SchemaOf<A>, paths?: DecoderOptions["fields"]): JsonRowType<A> => {
  const shape = shapeOf(schema)
  const fields = fieldsOf(shape)
  const names = fields?.map(({ name }) => name)
  for (const name of Object.keys(paths ?? {})) {
    if (names?.includes(name) === false)
      throw invalidOption(`fields.${name}`, `the schema has only ${names.join(", ")}`)
  }
  const nullable = alternativesOf(shape)
    .flatMap((member) => fieldsOf(member) ?? [])
    .filter((field) => !field.isOptional && acceptsNull(field.shape))
  return {
    decoder: () => compileDecode(schema),
    names: names ?? [],
    needsExactParser: needsExactNumbers(schema),
    // A Standard Schema may keep fields that it does not declare.
    isFlat: !isOneWay(schema) && (fields?.every((field) => !mayBe(field.shape, nestedKinds)) ?? false),
    nullWhenMissing: new Set(nullable.map(({ name }) => name)),
    mayBeArray: mayBe(shape, arrayKinds)
  }
}
