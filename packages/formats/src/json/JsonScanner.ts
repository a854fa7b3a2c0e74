import type { Stage } from "../Stage.ts"
import { TextError } from "../TextError.ts"
import { type RecordLimit, type TextRecord, tooLong } from "../text/lines.ts"

const [LF, CR, SPACE, QUOTE, COMMA, BACKSLASH, BOM] = [0x0a, 0x0d, 0x20, 0x22, 0x2c, 0x5c, 0xfeff]
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d]

/** Where the scanner is between values: outside any array, or after its `[`, an element or a comma. */
type Gap = "outside" | "opened" | "element" | "comma"

/** Finds where values start and end, whatever their layout: the elements of top-level arrays, and values beside them. */
export class JsonScanner implements Stage<string, TextRecord> {
  readonly #limit: RecordLimit
  #gap: Gap = "outside"
  #value: { text: string; readonly line: number; readonly column: number } | undefined
  #depth = 0
  #inString = false
  #previous = 0
  #line = 1
  /** Relative to the text at hand, so negative for a line that began in an earlier one. */
  #lineStart = 0

  constructor(limit: RecordLimit) {
    this.#limit = limit
  }

  push(text: string, output: Array<TextRecord>): void {
    let at = 0
    while (at < text.length) at = this.#value === undefined ? this.#skipGap(text, at) : this.#scan(text, at, output)
    this.#lineStart -= text.length
  }

  end(): void {
    if (this.#value !== undefined) {
      const { line, column } = this.#value
      throw new TextError("invalid JSON: this value never ends", line, column)
    }
    if (this.#gap !== "outside") throw this.#invalid(0, 'the file ends before the "]" of its array')
  }

  #invalid(at: number, problem: string): TextError {
    const column = at - this.#lineStart + 1
    return new TextError(`invalid JSON: ${problem}`, this.#line, column)
  }

  #breakLine(code: number, previous: number, at: number): void {
    if (code === CR || previous !== CR) this.#line++
    this.#lineStart = at + 1
  }

  #skipGap(text: string, at: number): number {
    const code = text.charCodeAt(at)
    const gap = this.#gap
    if (code === LF || code === CR) this.#breakLine(code, this.#previous, at)
    this.#previous = code
    if (code <= SPACE || code === BOM) return at + 1
    if (code === OPEN_ARRAY && gap === "outside") this.#gap = "opened"
    else if (code === CLOSE_ARRAY && (gap === "opened" || gap === "element")) this.#gap = "outside"
    else if (code === COMMA && gap === "element") this.#gap = "comma"
    else if (gap === "element") throw this.#invalid(at, 'expected "," or "]"')
    else if (gap === "outside" && code !== OPEN_OBJECT) throw this.#invalid(at, 'expected "{" or "["')
    else if (code === COMMA || code === CLOSE_ARRAY || code === CLOSE_OBJECT)
      throw this.#invalid(at, "expected a value")
    else {
      this.#value = { text: "", line: this.#line, column: at - this.#lineStart + 1 }
      return at
    }
    return at + 1
  }

  #scan(text: string, start: number, output: Array<TextRecord>): number {
    let depth = this.#depth
    let inString = this.#inString
    let previous = this.#previous
    let isWhole = false
    let at = start
    for (; at < text.length && !isWhole; at++) {
      let code = text.charCodeAt(at)
      if (inString) {
        if (code === LF || code === CR) throw this.#invalid(at, "the line ends inside a string")
        // An escaped character means nothing, even a backslash.
        if (previous === BACKSLASH) code = 0
        else if (code === QUOTE) inString = false
      } else if (depth === 0 && (code === COMMA || code === CLOSE_ARRAY || code <= SPACE)) {
        isWhole = true
        break
      } else if (code === QUOTE) inString = true
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++
      else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) isWhole = --depth <= 0
      else if (code === LF || code === CR) this.#breakLine(code, previous, at)
      previous = code
    }
    this.#depth = Math.max(depth, 0)
    this.#inString = inString
    this.#previous = previous
    this.#collect(text.slice(start, at), isWhole, output)
    return at
  }

  #collect(text: string, isWhole: boolean, output: Array<TextRecord>): void {
    const value = this.#value
    if (value === undefined) return
    value.text += text
    if (value.text.length > this.#limit.maxRecordLength) throw tooLong(this.#limit, value.line)
    if (!isWhole) return
    output.push(value)
    this.#value = undefined
    if (this.#gap !== "outside") this.#gap = "element"
  }
}
