/** Stages that decode a file's records with a schema. */

import type { Stage, TextRecord } from "@http-connector/formats"
import {
  astOf,
  compileDecode,
  hasExactNumbers,
  messageOf,
  parseExactJson,
  parseJson,
  type SchemaOf
} from "@http-connector/formats"
import { FileError } from "../FileError.ts"
import type { FileNotices } from "./FileNotices.ts"

export type Decoding<In, A> = (notices: FileNotices) => Stage<In, A>

const placingErrors = <In extends { readonly line: number }, A>(
  notices: FileNotices,
  push: Stage<In, A>["push"]
): Stage<In, A> => ({
  push(record, output) {
    notices.line = record.line
    try {
      push(record, output)
    } catch (thrown) {
      throw new FileError({ file: notices.file, line: record.line, problem: messageOf(thrown) })
    }
  },
  end() {}
})

export const jsonDecoding = <A>(schema: SchemaOf<A>): Decoding<TextRecord, A> => {
  const parse = hasExactNumbers(astOf(schema)) ? parseExactJson : parseJson
  const decode = compileDecode(schema)
  return (notices) => placingErrors(notices, ({ text }, output) => output.push(decode(parse(text))))
}
