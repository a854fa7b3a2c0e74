import { isBlank } from "../contract.ts"
import type { Stage } from "../Stage.ts"
import { type Line, LineSplitter, type RecordLimit, type TextRecord } from "../text/lines.ts"
import { JsonScanner } from "./JsonScanner.ts"

/** Needs no look at the characters, and a broken line spoils no other. */
const jsonLines = (limit: RecordLimit): Stage<string, TextRecord> => {
  const splitter = new LineSplitter(limit)
  const keep = (split: (lines: Array<Line>) => void, output: Array<TextRecord>): void => {
    const lines: Array<Line> = []
    try {
      split(lines)
    } finally {
      for (const line of lines) {
        if (isBlank(line.text)) continue
        // Files that were joined end to end keep their byte-order marks.
        output.push(line.text.charCodeAt(0) === 0xfeff ? { text: line.text.slice(1), line: line.line } : line)
      }
    }
  }
  return {
    push: (text, output) => keep((lines) => splitter.push(text, lines), output),
    end: (output) => keep((lines) => splitter.end(lines), output)
  }
}

/** `free` is an array, or objects that span lines. `undefined` while the start of a file could be either. */
const jsonLayout = (head: string): "lines" | "free" | undefined => {
  const text = head.trimStart()
  if (/^\[?[ \t]*$/.test(text)) return undefined
  if (text[0] !== "{") return /^\[[ \t]*[{\]\r\n]/.test(text) ? "free" : "lines"
  const end = text.search(/[\r\n]/)
  if (end < 0) return undefined
  const first = text.slice(0, end).trimEnd()
  if (first.endsWith("}")) return "lines"
  const next = text.slice(end).trimStart()[0]
  // An object on the next line means that the first line is merely broken.
  return next === undefined ? undefined : next === "{" && !/[[:]$/.test(first) ? "lines" : "free"
}

/** A first line that is still open after this many characters is no pretty-printed one. */
const maxHeadLength = 64 * 1024

/** Gives the text of each record in a file of JSON lines, of one array, or of pretty-printed objects. */
export const jsonSplitter = (limit: RecordLimit): Stage<string, TextRecord> => {
  let head = ""
  let chosen: Stage<string, TextRecord> | undefined
  const choose = (output: Array<TextRecord>): Stage<string, TextRecord> => {
    chosen = jsonLayout(head) === "free" ? new JsonScanner(limit) : jsonLines(limit)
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
