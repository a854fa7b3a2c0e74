import { astOf, type Format, isBlank, lineFraming, type SchemaOf } from "./contract.ts"
import { invalidOption } from "./errors.ts"
import { problemAt } from "./problem.ts"
import { refusePaths } from "./rows.ts"
import { compileDecode, compileEncode } from "./schema/codec.ts"
import { alternativesOf } from "./schema/encodedSide.ts"

/** The options of `Format.raw`. */
export interface RawOptions {
  /** Default: `text/plain; charset=utf-8`. */
  readonly contentType?: string | undefined
}

const wireTypeOf = (schema: SchemaOf<unknown>): "text" | "bytes" => {
  const tags = alternativesOf(astOf(schema)).map((member) => member._tag)
  if (tags.some((tag) => /^(String|Unknown|Any)Keyword$|^(Template)?Literal$|^Enums$/.test(tag))) return "text"
  if (tags.includes("Declaration")) return "bytes"
  throw invalidOption("format", "raw needs a schema whose encoded side is a string or a Uint8Array")
}

export const textOrBytes = (value: unknown): string | Uint8Array => {
  if (typeof value === "string" || value instanceof Uint8Array) return value
  throw problemAt([], `expected a string or a Uint8Array to send, got ${value === null ? "null" : typeof value}`)
}

/** The whole body is one row, and a record is sent as it is: text or bytes, as the schema's encoded side says. */
export const raw = ({ contentType = "text/plain; charset=utf-8" }: RawOptions = {}): Format => ({
  contentType,
  decoder: (schema, options) => {
    refusePaths("raw", options)
    const decode = compileDecode(schema)
    // The copy keeps a cached row from holding on to a socket's whole buffer.
    if (wireTypeOf(schema) === "bytes") return ({ body }) => (body.length === 0 ? [] : [decode(new Uint8Array(body))])
    return (payload) => {
      const text = payload.text()
      return isBlank(text) ? [] : [decode(text)]
    }
  },
  encoder: (schema) => {
    if (schema === undefined) return textOrBytes
    wireTypeOf(schema)
    const encode = compileEncode(schema)
    return (record) => textOrBytes(encode(record))
  },
  framing: () => lineFraming
})
