import { type Format, type Framing, lineFraming, type Payload } from "./contract.ts"
import { invalidOption } from "./errors.ts"
import { DocumentReader } from "./json/DocumentReader.ts"
import { textOrBytes } from "./raw.ts"
import { rowTypeOf } from "./rowType.ts"
import { compileEncode } from "./schema/codec.ts"

/** The parts of a format of your own. A function that throws fails that response or record. */
export interface MakeOptions {
  readonly contentType: string
  /** Reads a body that is not empty into plain values, to which `root`, `result`, `fields` and the schema apply. */
  readonly decode?: ((payload: Payload) => unknown) | undefined
  /** Writes one record, after the schema has checked and encoded it. */
  readonly encode?: ((value: unknown) => string | Uint8Array) | undefined
  /** Default: one record a line. */
  readonly framing?: Framing | undefined
}

/** A format of your own. A lookup needs `decode`, and a sink needs `encode`. */
export const make = ({ contentType, decode, encode, framing = lineFraming }: MakeOptions): Format => ({
  contentType,
  decoder: (schema, options) => {
    if (decode === undefined) throw invalidOption("format", `the format for ${contentType} has no decode function`)
    const reader = new DocumentReader(rowTypeOf(schema, options.fields), options)
    return (payload) => (payload.body.length === 0 ? [] : reader.readValue(decode(payload), options.notify))
  },
  encoder: (schema) => {
    if (encode === undefined) throw invalidOption("format", `the format for ${contentType} has no encode function`)
    const toWire = schema && compileEncode(schema)
    return (record) => textOrBytes(encode(toWire ? toWire(record) : record))
  },
  framing: () => framing
})
