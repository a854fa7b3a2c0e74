import { lineFraming } from "@http-connector/formats"
import { csvDecoder } from "./csv/decoder.ts"
import { csvOptions, readCsvOptions } from "./csv/options.ts"
import { csvRowWriter } from "./csv/write.ts"
import type { RowFormat } from "./RowFormat.ts"

export { type CsvOptions, csvOptions, defaultCsvOptions, readCsvOptions } from "./csv/options.ts"
export { csvRowReader } from "./csv/read.ts"
export { csvRowWriter } from "./csv/write.ts"

/** Fields by position, one record a line, with no header. */
export const csvFormat: RowFormat = {
  identifier: "csv",
  options: csvOptions,
  codec: (columns, reader) => {
    const options = readCsvOptions(reader)
    const write = csvRowWriter(columns, options)
    return {
      contentType: "text/csv",
      decoder: (shape, used) => csvDecoder(columns, options, shape, used),
      encoder: () => write,
      framing: lineFraming
    }
  }
}
