/** Reads a row from a parsed JSON value. */
import { converterOf, INVALID, type Notify } from "@http-connector/formats"
import { type Column, type Row, rowShape, ValueProblem } from "@http-connector/sql"
import type { JsonOptions } from "./options.ts"

/** Reads a row from a parsed document. Only one from `parseExactJson` is sure to give a row or a `ValueProblem`. */
export const documentReader = (
  columns: ReadonlyArray<Column>,
  options: JsonOptions,
  used?: ReadonlySet<number>,
  notify?: Notify
): ((document: unknown) => Row) => {
  const decode = converterOf(rowShape(columns, options, used, notify), "decode")
  return (document) => {
    const row = decode(document)
    if (row === INVALID) throw new ValueProblem("expected a JSON object")
    return row as Row
  }
}
