import { jsonOptions, jsonRowWriter, readJsonOptions } from "@http-connector/sql"
import { jsonDecoder } from "./jsonDocuments.ts"
import type { RowFormat } from "./RowFormat.ts"

export {
  defaultJsonOptions,
  type JsonOptions,
  jsonOptions,
  jsonRowWriter,
  jsonValueWriter,
  readJsonOptions
} from "@http-connector/sql"
export { jsonRowReader } from "./jsonDocuments.ts"

/** A row is an object, and a batch is an array. */
export const jsonFormat: RowFormat = {
  identifier: "json",
  options: jsonOptions,
  codec: (columns, reader) => {
    const options = readJsonOptions(reader)
    const write = jsonRowWriter(columns, options)
    return {
      contentType: "application/json",
      decoder: (shape, used) => jsonDecoder(columns, options, shape, used),
      encoder: () => write,
      framing: { prefix: "[", separator: ",", suffix: "]" }
    }
  }
}
