import * as BigDecimal from "effect/BigDecimal"
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import type { AST, Declaration } from "effect/SchemaAST"
import { JsonNumber } from "../json/JsonNumber.ts"
import { decimalText } from "../json/stringify.ts"
import { annotationOf, perNode, someNode } from "./traverse.ts"

/** How a schema for big numbers has them on the wire. */
export interface ExactKind {
  readonly type: "bigint" | "BigDecimal"
  readonly encoded: "self" | "string" | "number"
}

// The description of the encoded side is the one mark that both libraries set and a user's annotations leave alone.
const BUILT_IN = /^a (string|number) (?:to be decoded|that will be parsed) into a (bigint|BigDecimal)$/

// Asked by example, since in `@effect/schema` a user's identifier replaces the only mark that this node has.
const declaresDecimal = (ast: Declaration): boolean => {
  if (ast.typeParameters.length > 0) return false
  const accepts = (value: unknown): boolean => {
    const result: unknown = ast.decodeUnknown()(value, {}, ast)
    return Either.isEither(result) && Either.isRight(result)
  }
  try {
    return accepts(BigDecimal.make(1n, 0)) && !accepts({ value: 1n, scale: 0 })
  } catch {
    return false
  }
}

export const exactKindOf = (ast: AST): ExactKind | undefined => {
  if (ast._tag === "BigIntKeyword" || (ast._tag === "Literal" && typeof ast.literal === "bigint")) {
    return { type: "bigint", encoded: "self" }
  }
  if (ast._tag === "Declaration") return declaresDecimal(ast) ? { type: "BigDecimal", encoded: "self" } : undefined
  const match = ast._tag === "Transformation" ? BUILT_IN.exec(String(annotationOf(ast.from, "Description"))) : null
  return match === null ? undefined : ({ type: match[2], encoded: match[1] } as ExactKind)
}

/** Whether a schema holds big integers or decimals, and so needs the exact parser. */
export const hasExactNumbers = perNode((ast) => someNode(ast, (node) => exactKindOf(node) !== undefined))

/** The most digits, and the largest exponent, of an exact number. Arithmetic on more would stall the process. */
export const MAX_DIGITS = 1000

export const NUMERIC_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/

const textOf = (value: unknown): string | undefined => {
  if (value instanceof JsonNumber) return value.text
  if (typeof value === "string") return value
  // Past the safe range a double has already lost digits.
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? String(value) : undefined
}

/** The big number that a value on the wire stands for, if it stands for one within the limit. */
export const readExact = (type: ExactKind["type"], value: unknown): bigint | BigDecimal.BigDecimal | undefined => {
  if (typeof value === "bigint") return type === "bigint" ? value : BigDecimal.fromBigInt(value)
  if (BigDecimal.isBigDecimal(value)) return type === "BigDecimal" ? value : undefined
  const text = textOf(value)
  if (text === undefined || text.length > MAX_DIGITS || !NUMERIC_TEXT.test(text)) return undefined
  if (type === "bigint" && /^-?\d+$/.test(text)) return BigInt(text)
  const parsed = Option.getOrUndefined(BigDecimal.fromString(text))
  if (parsed === undefined || Math.abs(parsed.scale) > MAX_DIGITS) return undefined
  const decimal = BigDecimal.normalize(parsed)
  if (type === "BigDecimal") return decimal
  return decimal.scale <= 0 ? decimal.value * 10n ** BigInt(-decimal.scale) : undefined
}

export const writeExact = (value: unknown): unknown =>
  BigDecimal.isBigDecimal(value) ? new JsonNumber(decimalText(value)) : value
