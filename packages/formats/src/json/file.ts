/** JSON in a file, whatever its layout. */
import { messageOf } from "../errors.ts"
import type { Notify } from "../Notice.ts"
import type { Stage } from "../Stage.ts"
import { TextError } from "../TextError.ts"
import type { RecordLimit, TextRecord } from "../text/lines.ts"
import { Position } from "../text/Position.ts"
import { DocumentReader } from "./DocumentReader.ts"
import { JsonLines } from "./JsonLines.ts"
import type { JsonRowType } from "./JsonRowType.ts"
import { jsonSplitter } from "./splitter.ts"

export interface JsonFile<A> {
  readonly splitter: (limit: RecordLimit) => Stage<string, TextRecord>
  /** Adds a record's rows to `output`, or throws a `TextError`. */
  readonly read: (record: TextRecord, output: Array<A>, notify: Notify) => void
}

/** The parser counts characters from the start of the record; a user needs them from the start of the line. */
const placed = ({ text, line, column }: TextRecord, problem: string): TextError => {
  const [, cause, character] = /^(invalid JSON: .*) at character (\d+)$/.exec(problem) ?? []
  if (cause === undefined) return new TextError(problem, line, column)
  const position = new Position(line, column).advance(text.slice(0, Number(character) - 1))
  return new TextError(cause, position.line, position.column)
}

/** A bad `root` throws a `ConfigurationError`. */
export const compileJsonFile = <A>(type: JsonRowType<A>, root: string | undefined): JsonFile<A> => {
  const reader = new DocumentReader(type, { result: "record", root })
  // A root such as `$[1]` or `$[*].items` starts from a file's array, which must then stay whole.
  const startsFromArray = root !== undefined && /^\$(?:$|\[\s*[^\s'"])/.test(root)
  return {
    splitter: (limit) => (startsFromArray ? new JsonLines(limit) : jsonSplitter(limit)),
    read: (record, output, notify) => {
      try {
        for (const row of reader.read(record.text, notify, record.line)) output.push(row)
      } catch (thrown) {
        throw placed(record, (type.describe ?? messageOf)(thrown))
      }
    }
  }
}
