import { astOf, type Encoder, type Format, isBlank, lineFraming, type SchemaOf } from "./contract.ts"
import { jsonBodyOf } from "./json/JsonBody.ts"
import { parseExactJson, parseJson } from "./json/parse.ts"
import { stringifyJson } from "./json/stringify.ts"
import { compileJsonWriter } from "./json/writer.ts"
import { compileSchemaRows, tooManyRows, within } from "./rows.ts"
import { compileEncode } from "./schema/codec.ts"
import { hasExactNumbers } from "./schema/exactNumbers.ts"
import { astForWriting } from "./schema/wire.ts"

const parserFor = (schema: SchemaOf<unknown>): ((text: string) => unknown) =>
  hasExactNumbers(astOf(schema)) ? parseExactJson : parseJson

const encoder = <A>(schema: SchemaOf<A> | undefined): Encoder<A> => {
  if (schema === undefined) return (record) => stringifyJson(record)
  const encode = compileEncode(schema)
  const write = compileJsonWriter(astForWriting(astOf(schema)))
  return (record) => write(encode(record))
}

/** JSON. A body holds a row or an array of rows, and a batch is an array. */
export const json = (): Format => ({
  contentType: "application/json",
  decoder: (schema, options) => {
    const needsDigits = hasExactNumbers(astOf(schema))
    const rowsOf = compileSchemaRows(schema, options)
    return (payload) => {
      const body = jsonBodyOf(payload)
      const document = needsDigits ? body.lossless() : body.plain()
      return document === undefined ? [] : rowsOf(document)
    }
  },
  encoder,
  framing: () => ({ prefix: "[", separator: ",", suffix: "]" })
})

/** One JSON value a line. `root` and `fields` apply to each line. */
export const ndjson = (): Format => ({
  contentType: "application/x-ndjson",
  decoder: (schema, options) => {
    const parse = parserFor(schema)
    const rowsOf = compileSchemaRows(schema, { ...options, result: "either" })
    return (payload) => {
      const lines = payload.text().split("\n")
      const rows = lines.flatMap((line, index) => {
        try {
          return isBlank(line) ? [] : rowsOf(parse(line))
        } catch (thrown) {
          throw within(`line ${index + 1}`, thrown)
        }
      })
      if (options.result === "single" && rows.length > 1) throw tooManyRows(rows.length)
      return rows
    }
  },
  encoder,
  framing: () => lineFraming
})
