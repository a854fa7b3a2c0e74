import { isBlank } from "../contract.ts"
import type { Stage } from "../Stage.ts"
import { type Line, LineSplitter, type RecordLimit, type TextRecord, tooLong } from "../text/lines.ts"
import { bracketsOf } from "./limits.ts"
import { parseJson } from "./parse.ts"

const [OPEN_OBJECT, CLOSE_OBJECT, BOM] = [0x7b, 0x7d, 0xfeff]

/** A value that has begun on earlier lines, or so it seems. */
interface OpenValue {
  readonly line: number
  readonly texts: Array<string>
  length: number
  depth: number
  /** The last character that is no space. */
  last: string
}

const isJson = (text: string): boolean => {
  try {
    parseJson(text)
    return true
  } catch {
    return false
  }
}

const looksWhole = (text: string): boolean => /^\s*[{[]/.test(text) && bracketsOf(text).unclosed === 0

/** Files that were joined end to end keep their byte-order marks. */
const withoutMark = (line: TextRecord): TextRecord =>
  line.text.charCodeAt(0) === BOM ? { text: line.text.slice(1), line: line.line } : line

/**
 * Gives a record for each line. A line that leaves a bracket open is joined with the lines that make valid JSON of it.
 * If there are none, it is a broken record of its own, and spoils no other.
 */
export class JsonLines implements Stage<string, TextRecord> {
  readonly #limit: RecordLimit
  readonly #splitter: LineSplitter
  #open: OpenValue | undefined

  constructor(limit: RecordLimit) {
    this.#limit = limit
    this.#splitter = new LineSplitter(limit)
  }

  push(text: string, output: Array<TextRecord>): void {
    const lines: Array<Line> = []
    try {
      this.#splitter.push(text, lines)
    } finally {
      this.#addAll(lines, output)
    }
  }

  end(output: Array<TextRecord>): void {
    const lines: Array<Line> = []
    this.#splitter.end(lines)
    this.#addAll(lines, output)
    if (this.#open !== undefined) this.#giveUp(this.#open, output)
  }

  #addAll(lines: ReadonlyArray<Line>, output: Array<TextRecord>): void {
    for (let index = 0; index < lines.length; index++) {
      const line = withoutMark(lines[index] as Line)
      if (this.#open !== undefined && this.#continue(this.#open, line.text, output)) continue
      // No JSON has "{" after "}", so ordinary lines need no look at their other characters.
      const endsObject = line.text.charCodeAt(line.text.length - 1) === CLOSE_OBJECT
      if (endsObject && lines[index + 1]?.text.charCodeAt(0) === OPEN_OBJECT) output.push(line)
      else if (!isBlank(line.text)) this.#start(line, output)
    }
  }

  #start(record: TextRecord, output: Array<TextRecord>): void {
    const { text, line } = record
    const depth = /^\s*[{[]/.test(text) ? bracketsOf(text).unclosed : 0
    if (depth > 0) this.#open = { line, texts: [text], length: text.length, depth, last: text.trimEnd().slice(-1) }
    else output.push(record)
  }

  /** Whether the line has been taken as a part of the open value. */
  #continue(open: OpenValue, text: string, output: Array<TextRecord>): boolean {
    const trimmed = text.trim()
    const depth = open.depth + bracketsOf(text).unclosed
    const startsAnother = /^[{[]/.test(trimmed) && !"[,:".includes(open.last)
    if (startsAnother || !(depth >= 0)) return this.#giveUp(open, output)
    open.length += text.length + 1
    if (open.length > this.#limit.maxRecordLength) throw tooLong(this.#limit, open.line)
    open.texts.push(text)
    open.depth = depth
    open.last = trimmed.slice(-1) || open.last
    if (depth > 0) return true
    const joined = open.texts.join("\n")
    if (open.texts.some(looksWhole) && !isJson(joined)) this.#giveUp(open, output)
    else output.push({ text: joined, line: open.line })
    this.#open = undefined
    return true
  }

  #giveUp({ texts, line }: OpenValue, output: Array<TextRecord>): false {
    this.#open = undefined
    // Many lines with no record among them are one broken value, whose error then names the right line.
    if (texts.length > 3 && !texts.some(looksWhole)) output.push({ text: texts.join("\n"), line })
    else for (const [index, text] of texts.entries()) if (!isBlank(text)) output.push({ text, line: line + index })
    return false
  }
}
