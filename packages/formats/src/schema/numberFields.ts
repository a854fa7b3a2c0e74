import * as AST from "effect/SchemaAST"
import type { SchemaOf } from "../contract.ts"
import { astOf } from "./codec.ts"

const isNumber = (ast: AST.AST): boolean =>
  AST.isUnion(ast)
    ? ast.types.every(isNumber)
    : ["NumberKeyword", "BigIntKeyword", "UndefinedKeyword"].includes(ast._tag) ||
      (AST.isLiteral(ast) && typeof ast.literal !== "string")

/** A struct's fields that are sent as numbers, when they have a value. */
export const numberFields = (schema: SchemaOf<unknown>): Array<string> =>
  AST.getPropertySignatures(AST.encodedAST(astOf(schema)))
    .filter(({ type }) => isNumber(type))
    .map(({ name }) => String(name))
