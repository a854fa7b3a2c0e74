import { type Column, type Row, STRING } from "@http-connector/sql"
import { csvRowWriter, defaultCsvOptions, defaultJsonOptions, jsonRowWriter } from "@http-connector/tables"
import type { Renderer } from "./Renderer.ts"

const linePerRow =
  (write: (row: Row) => string): Renderer["rows"] =>
  (rows) =>
    rows.reduce<string>((before, row) => `${before}${write(row)}\n`, "")

// Both formats show a DECIMAL with its whole scale, as the table does.

export const ndjsonRenderer = (columns: ReadonlyArray<Column>): Renderer => ({
  rows: linePerRow(jsonRowWriter(columns, { ...defaultJsonOptions, keepsTrailingZeros: true }))
})

export const csvRenderer = (columns: ReadonlyArray<Column>): Renderer => {
  const options = { ...defaultCsvOptions, keepsTrailingZeros: true }
  const titles = columns.map(({ name }) => ({ name, type: STRING }))
  return {
    start: `${csvRowWriter(titles, options)(columns.map(({ name }) => name))}\n`,
    rows: linePerRow(csvRowWriter(columns, options))
  }
}
