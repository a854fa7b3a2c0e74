import type { Stage } from "../Stage.ts"
import type { RecordLimit, TextRecord } from "../text/lines.ts"
import { JsonLines } from "./JsonLines.ts"
import { JsonScanner } from "./JsonScanner.ts"
import { bracketsOf } from "./limits.ts"

/** `free` is an array, or pretty-printed objects. `undefined` while the start of a file could be either. */
const jsonLayout = (head: string): "lines" | "free" | undefined => {
  const text = head.trimStart()
  if (/^\[?[ \t]*$/.test(text)) return undefined
  if (text[0] !== "{") return /^\[[ \t]*[{\]\r\n]/.test(text) ? "free" : "lines"
  const end = text.search(/[\r\n]/)
  if (end < 0) return undefined
  if (!(bracketsOf(text.slice(0, end)).unclosed > 0)) return "lines"
  const next = text.slice(end).trimStart()[0]
  // Before anything else, an object above all, the first line may be merely broken.
  return next === undefined ? undefined : '",]}'.includes(next) ? "free" : "lines"
}

/** A first line that is still open after this many characters is no pretty-printed one. */
const maxHeadLength = 64 * 1024

/** Gives the text of each record in a file of JSON lines, of one array, or of pretty-printed objects. */
export const jsonSplitter = (limit: RecordLimit): Stage<string, TextRecord> => {
  let head = ""
  let chosen: Stage<string, TextRecord> | undefined
  const choose = (output: Array<TextRecord>): Stage<string, TextRecord> => {
    chosen = jsonLayout(head) === "free" ? new JsonScanner(limit) : new JsonLines(limit)
    chosen.push(head, output)
    head = ""
    return chosen
  }
  return {
    push(text, output) {
      if (chosen !== undefined) return chosen.push(text, output)
      head += text
      if (head.length > Math.min(maxHeadLength, limit.maxRecordLength) || jsonLayout(head) !== undefined) choose(output)
    },
    end: (output) => (chosen ?? choose(output)).end(output)
  }
}
