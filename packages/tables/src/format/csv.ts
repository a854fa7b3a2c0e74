import { csvDecoder, lineFraming } from "@http-connector/formats"
import { csvLayout, csvOptions, readCsvOptions } from "./csv/options.ts"
import { csvRowReader } from "./csv/read.ts"
import { csvRowWriter } from "./csv/write.ts"
import type { RowFormat } from "./RowFormat.ts"

/** One record a line. Fields are read by position, or by the names in a header. */
export const csvFormat: RowFormat = {
  identifier: "csv",
  options: csvOptions,
  codec: (columns, reader, isBatched = false) => {
    const options = readCsvOptions(reader)
    const { header } = csvRowWriter(columns, options)
    // An answer often lacks some columns, such as the key that the request carried.
    const layout = csvLayout(
      columns.map(({ name }) => ({ name, isOptional: true })),
      options
    )
    const prefix = header === undefined ? "" : `${header}\n`
    return {
      contentType: "text/csv",
      decoder: (shape, used) => csvDecoder(layout, shape, csvRowReader(columns, options, used, shape.notify)),
      encoder: (notify) => {
        const { encode } = csvRowWriter(columns, options, notify)
        return isBatched || header === undefined ? encode : (row) => prefix + encode(row)
      },
      framing: { ...lineFraming, prefix }
    }
  }
}
