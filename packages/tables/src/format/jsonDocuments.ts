import {
  compileRows,
  type Decoder,
  type DecoderOptions,
  isBlank,
  type JsonBody,
  jsonBodyOf,
  parseExactJson,
  parseJson
} from "@http-connector/formats"
import { type Column, type JsonOptions, type Row, ValueProblem } from "@http-connector/sql"
import { documentReader, needsExactParserFor } from "./json/read.ts"
import { nullOnProblem } from "./lenient.ts"

const parseExactly = (text: string, body: JsonBody | undefined): unknown => {
  try {
    return body === undefined ? parseExactJson(text) : body.exact()
  } catch (error) {
    throw new ValueProblem((error as Error).message)
  }
}

const missesBeforePause = 3
const pausedDocuments = 100

/**
 * Tries the engine's parser, and leaves to the exact one whatever that cannot settle, errors included. Where document
 * after document needs the exact parser, as with 64-bit ids, the first attempt is skipped for a while. A `body` shares
 * the parsing of the text with its other readers.
 */
const fastOrExact = <A>(
  columns: ReadonlyArray<Column>,
  used: ReadonlySet<number> | undefined,
  read: (document: unknown) => A
): ((text: string, body: JsonBody | undefined) => A) => {
  const needsDigits = needsExactParserFor(columns, used)
  let misses = 0
  let paused = 0
  return (text, body) => {
    if (paused > 0) paused--
    else if (!needsDigits(text)) {
      try {
        const result = read(body === undefined ? parseJson(text) : body.plain())
        misses = 0
        return result
      } catch {
        if (++misses >= missesBeforePause) paused = pausedDocuments
      }
    }
    return read(parseExactly(text, body))
  }
}

/**
 * Reads one object. Columns that `used` leaves out stay NULL. Throws a `ValueProblem`; with `ignoreParseErrors`, only
 * for a record that the caller is to skip.
 */
export const jsonRowReader = (
  columns: ReadonlyArray<Column>,
  options: JsonOptions,
  used?: ReadonlySet<number>
): ((text: string) => Row) => {
  const read = fastOrExact(columns, used, documentReader(columns, options, used))
  return (text) => read(text, undefined)
}

export const jsonDecoder = (
  columns: ReadonlyArray<Column>,
  options: JsonOptions,
  shape: DecoderOptions,
  used?: ReadonlySet<number>
): Decoder<Row> => {
  const decode = documentReader(columns, options, used)
  if (!options.ignoreParseErrors) {
    const read = fastOrExact(columns, used, compileRows(shape, { decode }))
    return (payload) => {
      const body = jsonBodyOf(payload)
      return isBlank(body.text) ? [] : read(body.text, body)
    }
  }
  const rowsOf = compileRows(shape, { decode: nullOnProblem({ kind: "ROW", fields: columns }, decode) })
  const read = fastOrExact(columns, used, rowsOf)
  return (payload) => {
    try {
      const body = jsonBodyOf(payload)
      return read(body.text, body).filter((row): row is Row => row !== null)
    } catch {
      return []
    }
  }
}
