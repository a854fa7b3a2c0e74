import * as Either from "effect/Either"
import type { AST } from "effect/SchemaAST"
import { astOf, type SchemaOf } from "../contract.ts"
import { nestedTooDeeply } from "../problem.ts"
import { converterOf } from "../shape/convert.ts"
import { type Direction, INVALID, type Shape } from "../shape/Shape.ts"
import { explain } from "./explain.ts"
import { schemaParser, translate } from "./translate.ts"
import { astForReading, astForWriting } from "./wire.ts"

const isStackOverflow = (thrown: unknown): boolean => thrown instanceof RangeError && /call stack/.test(thrown.message)

const compile = (original: AST, wire: AST, direction: Direction): ((value: unknown) => unknown) => {
  const convert = converterOf(translate(wire), direction)
  const parse = schemaParser(wire, direction)
  return (value) => {
    try {
      const converted = convert(value)
      if (converted !== INVALID) return converted
      return Either.getOrThrowWith(parse(value), (issue) => explain(issue, original))
    } catch (thrown) {
      // Recursion that stays inside Schema is not counted, so a cyclic record ends here.
      throw isStackOverflow(thrown) ? nestedTooDeeply() : thrown
    }
  }
}

/**
 * Decodes a plain value, or throws an `Error` of one short line. A schema with big integers or decimals also takes
 * a document from `parseExactJson`.
 */
export const compileDecode = <A>(schema: SchemaOf<A>): ((value: unknown) => A) =>
  compile(astOf(schema), astForReading(astOf(schema)), "decode") as (value: unknown) => A

/**
 * Checks a value and gives its encoded form without the fields outside the schema, or throws an `Error` of one short
 * line. Numbers that go bare with every digit come out as `bigint` or `JsonNumber`.
 */
export const compileEncode = <A>(schema: SchemaOf<A>): ((value: A) => unknown) =>
  compile(astOf(schema), astForWriting(astOf(schema)), "encode")

/** How a schema's values look on the wire. A big number that goes bare is a leaf, so that no reader makes it a double. */
export const shapeOf = (schema: SchemaOf<unknown>): Shape => translate(astForWriting(astOf(schema)))
