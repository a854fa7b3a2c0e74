/** Converts between the text of a CSV cell and the value that the schema's encoded side asks for. */
import type { AST } from "effect/SchemaAST"
import { parseExactJson, parseJson } from "../json/parse.ts"
import { stringifyJson } from "../json/stringify.ts"
import { acceptsNull, alternativesOf, type Field } from "../schema/encodedSide.ts"
import { NUMERIC_TEXT } from "../schema/exactNumbers.ts"
import { detached } from "../text/detached.ts"
import type { Cell } from "./dialect.ts"

const literalsOf = (ast: AST): ReadonlyArray<unknown> => {
  if (ast._tag === "Enums") return ast.enums.map(([, value]) => value)
  return ast._tag === "Literal" && ast.literal !== null ? [ast.literal] : []
}

/** Gives a cell's value, or `undefined` to leave the field out. Text that fits nothing is left for the schema to refuse. */
export const cellReader = ({ type, isOptional }: Field, isExact: boolean): ((cell: Cell | undefined) => unknown) => {
  const members = alternativesOf(type)
  const tags = new Set(members.map((member) => member._tag))
  const literals = new Map(members.flatMap(literalsOf).map((literal) => [String(literal), literal]))
  const empty = acceptsNull(type) ? null : isOptional || tags.has("UndefinedKeyword") ? undefined : ""
  const isText = tags.has("StringKeyword")
  const isNested = tags.has("TypeLiteral") || tags.has("TupleType")
  return (cell) => {
    // A column that the header lacks may be null or absent, but is not empty text.
    if (cell === undefined) return empty === null ? null : undefined
    if (cell === null) return empty
    if (isText) return detached(cell)
    if (literals.has(cell)) return literals.get(cell)
    const text = cell.trim()
    if (text === "") return empty
    if (tags.has("NumberKeyword") && NUMERIC_TEXT.test(text)) return Number(text)
    if (tags.has("BooleanKeyword") && /^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text)
    if (isNested && /^[[{]/.test(text)) return isExact ? parseExactJson(detached(text)) : parseJson(text)
    return detached(cell)
  }
}

export const cellOf = (value: unknown, column: PropertyKey): Cell => {
  if (value === null || value === undefined) return null
  if (typeof value === "string") return value
  const text = stringifyJson(value, [column])
  // A value such as a Date is a JSON string, and the cell holds that string.
  return text.startsWith('"') ? JSON.parse(text) : text
}
