/** Converts between the text of a CSV cell and the value that the schema's encoded side asks for. */
import type { AST } from "effect/SchemaAST"
import { parseExactJson, parseJson } from "../json/parse.ts"
import { stringifyJson } from "../json/stringify.ts"
import { acceptsNull, alternativesOf, type Field } from "../schema/encodedSide.ts"
import { NUMERIC_TEXT } from "../schema/exactNumbers.ts"

/** `null` is a cell with nothing in it, not even quotes. */
export type Cell = string | null

const literalsOf = (ast: AST): ReadonlyArray<unknown> => {
  if (ast._tag === "Enums") return ast.enums.map(([, value]) => value)
  return ast._tag === "Literal" && ast.literal !== null ? [ast.literal] : []
}

/** Gives a cell's value, or `undefined` to leave the field out. Text that fits nothing is left for the schema to refuse. */
export const cellReader = ({ type, isOptional }: Field, isExact: boolean): ((cell: Cell) => unknown) => {
  const members = alternativesOf(type)
  const tags = new Set(members.map((member) => member._tag))
  const literals = new Map(members.flatMap(literalsOf).map((literal) => [String(literal), literal]))
  const empty = acceptsNull(type) ? null : isOptional || tags.has("UndefinedKeyword") ? undefined : ""
  const isText = tags.has("StringKeyword")
  const isNested = tags.has("TypeLiteral") || tags.has("TupleType")
  return (cell) => {
    if (cell === null) return empty
    if (isText) return cell
    if (literals.has(cell)) return literals.get(cell)
    const text = cell.trim()
    if (text === "") return empty
    if (tags.has("NumberKeyword") && NUMERIC_TEXT.test(text)) return Number(text)
    if (tags.has("BooleanKeyword") && /^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text)
    if (isNested && /^[[{]/.test(text)) return isExact ? parseExactJson(text) : parseJson(text)
    return cell
  }
}

export const cellWriter = (delimiter: string, quote: string): ((value: unknown, column: PropertyKey) => string) => {
  const special = ["\n", "\r", "\ufeff", quote, ...delimiter]
  return (value, column) => {
    if (value === null || value === undefined) return ""
    let text = typeof value === "string" ? value : stringifyJson(value, [column])
    // A value such as a Date is a JSON string, and the cell holds that string.
    if (typeof value !== "string" && text.startsWith('"')) text = JSON.parse(text)
    const needsQuotes = text.trim() === "" || special.some((character) => text.includes(character))
    return needsQuotes ? `${quote}${text.split(quote).join(quote + quote)}${quote}` : text
  }
}
