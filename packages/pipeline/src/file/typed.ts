/** Stages that decode a file's records with a schema. */

import type { CsvRecord, Stage, TextRecord } from "@http-connector/formats"
import {
  astForWriting,
  astOf,
  cellReader,
  compileDecode,
  fieldsOf,
  hasExactNumbers,
  invalidOption,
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

export const csvDecoding = <A>(schema: SchemaOf<A>, hasHeader: boolean): Decoding<CsvRecord, A> => {
  const fields = fieldsOf(astForWriting(astOf(schema))) ?? []
  if (fields.length === 0) throw invalidOption("schema", "CSV needs a struct or a class with fields")
  const isExact = hasExactNumbers(astOf(schema))
  const readers = new Map<unknown, ReturnType<typeof cellReader>>(
    fields.map((field) => [field.name, cellReader(field, isExact)])
  )
  const decode = compileDecode(schema)
  return (notices) => {
    let names: ReadonlyArray<unknown> | undefined = hasHeader ? undefined : [...readers.keys()]
    return placingErrors(notices, ({ cells, problem }, output) => {
      if (problem !== undefined) throw new Error(problem)
      if (names === undefined) {
        names = cells.map((cell) => cell?.trim())
        const twice = names.find((name, place) => readers.has(name) && names?.indexOf(name) !== place)
        if (twice !== undefined) throw new Error(`the header names ${String(twice)} twice`)
        if (names.some((name) => readers.has(name))) return
        const expected = [...readers.keys()].map(String).join(", ")
        throw new Error(`the header names none of ${expected}. Check their case, and the option delimiter`)
      }
      if (cells.length !== names.length) throw new Error(`expected ${names.length} fields, got ${cells.length}`)
      const entries = names.map((name, place) => [name, readers.get(name)?.(cells[place] ?? null)])
      output.push(decode(Object.fromEntries(entries.filter(([, value]) => value !== undefined))))
    })
  }
}
