import { type Encoder, type Format, lineFraming, type SchemaOf } from "./contract.ts"
import { arrayFraming, jsonDecoder, ndjsonDecoder } from "./json/decoders.ts"
import { stringifyJson } from "./json/stringify.ts"
import { rowTypeOf } from "./rowType.ts"
import { compileJsonEncode } from "./schema/codec.ts"

const encoder = <A>(schema: SchemaOf<A> | undefined): Encoder<A> =>
  schema === undefined ? (record) => stringifyJson(record) : compileJsonEncode(schema)

/** JSON. A body holds a row or an array of rows, and a batch is an array. */
export const json = (): Format => ({
  contentType: "application/json",
  decoder: (schema, options) => jsonDecoder(rowTypeOf(schema, options.fields), options),
  encoder,
  framing: () => arrayFraming
})

/** One JSON value a line. `root` and `fields` apply to each line. */
export const ndjson = (): Format => ({
  contentType: "application/x-ndjson",
  decoder: (schema, options) => ndjsonDecoder(rowTypeOf(schema, options.fields), options),
  encoder,
  framing: () => lineFraming
})
