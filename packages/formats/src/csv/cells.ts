/** Converts between the text of a CSV cell and the value that the schema's encoded side asks for. */
import { parseExactJson, parseJson } from "../json/parse.ts"
import { stringifyJson } from "../json/stringify.ts"
import { NUMERIC_TEXT } from "../shape/exactNumbers.ts"
import { acceptsNull, alternativesOf, type Field } from "../shape/Shape.ts"
import { detached } from "../text/detached.ts"
import type { Cell } from "./dialect.ts"

/** Gives a cell's value, or `undefined` to leave the field out. Text that fits nothing is left for the schema to refuse. */
export const cellReader = ({ shape, isOptional }: Field, isExact: boolean): ((cell: Cell | undefined) => unknown) => {
  const members = alternativesOf(shape)
  const kinds = new Set(members.map((member) => member.kind))
  const literals = new Map(
    members.flatMap((member) =>
      member.kind === "literal" && member.value !== null ? [[String(member.value), member.value]] : []
    )
  )
  const empty = acceptsNull(shape) ? null : isOptional || kinds.has("undefined") ? undefined : ""
  const isText = kinds.has("string")
  const isNested = kinds.has("struct") || kinds.has("map") || kinds.has("list")
  return (cell) => {
    // A column that the header lacks may be null or absent, but is not empty text.
    if (cell === undefined) return empty === null ? null : undefined
    if (cell === null) return empty
    if (isText) return detached(cell)
    if (literals.has(cell)) return literals.get(cell)
    const text = cell.trim()
    if (text === "") return empty
    if (kinds.has("number") && NUMERIC_TEXT.test(text)) return Number(text)
    if (kinds.has("boolean") && /^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text)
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
