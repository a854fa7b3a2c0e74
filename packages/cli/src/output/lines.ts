import { type Column, jsonRowWriter, type Row } from "@http-connector/sql"
import { csvRowWriter, defaultCsvOptions, defaultJsonOptions } from "@http-connector/tables"
import type { Renderer } from "./Renderer.ts"

const linePerRow =
  (write: (row: Row) => string): Renderer["rows"] =>
  (rows) =>
    rows.reduce<string>((before, row) => `${before}${write(row)}\n`, "")

// Both formats show a DECIMAL with its whole scale, as the table does.

export const ndjsonRenderer = (columns: ReadonlyArray<Column>): Renderer => ({
  rows: linePerRow(jsonRowWriter(columns, { ...defaultJsonOptions, keepsTrailingZeros: true }))
})

export const csvRenderer = (columns: ReadonlyArray<Column>, escapeFormulas: boolean): Renderer => {
  const dialect = { ...defaultCsvOptions.dialect, skipsEmptyRows: true, escapeFormulas }
  const { header, encode } = csvRowWriter(columns, {
    ...defaultCsvOptions,
    dialect,
    header: true,
    keepsTrailingZeros: true
  })
  return { start: `${header}\n`, rows: linePerRow(encode) }
}
