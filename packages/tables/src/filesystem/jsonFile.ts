import { jsonSplitter, Position, type TextRecord } from "@http-connector/formats"
import { readText, through } from "@http-connector/pipeline"
import type { Column, OptionReader } from "@http-connector/sql"
import { jsonRowReader, jsonRowWriter, readJsonOptions } from "../format/json.ts"
import { type Conversion, toRows } from "./convert.ts"
import type { FileFormat } from "./FileFormat.ts"

/** The parser counts characters from the start of the record; a user needs them from the start of the line. */
const placeSyntaxError: NonNullable<Conversion<TextRecord>["explain"]> = ({ text, line, column }, problem) => {
  const [, cause, character] = /^(invalid JSON: .*) at character (\d+)$/.exec(problem) ?? []
  if (cause === undefined) return { problem, line, column }
  const position = new Position(line, column).advance(text.slice(0, Number(character) - 1))
  return { problem: cause, line: position.line, column: position.column }
}

export const jsonFile = (columns: ReadonlyArray<Column>, reader: OptionReader): FileFormat => {
  const options = readJsonOptions(reader)
  return {
    reader: (used) => {
      const read = jsonRowReader(columns, options, used)
      return (reading) =>
        toRows(
          through(readText(reading.input, reading.text), () => jsonSplitter(reading.limit), reading.limit.file),
          reading,
          {
            convert: ({ text }, output) => output.push(read(text)),
            skipsErrors: options.ignoreParseErrors,
            explain: placeSyntaxError
          }
        )
    },
    writer: () => ({
      encode: jsonRowWriter(columns, options),
      whyNotAppend: (head) => {
        if (/^\s*(\{|$)/.test(head)) return undefined
        return /^\s*\[/.test(head) ? "it holds a JSON array" : "it does not hold JSON lines"
      }
    })
  }
}
