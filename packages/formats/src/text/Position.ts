/** The line and column, both from 1, that follow the text seen so far. LF, CRLF and CR each end a line. */
export class Position {
  line: number
  column: number
  #endsInReturn = false

  constructor(line = 1, column = 1) {
    this.line = line
    this.column = column
  }

  advance(text: string): this {
    if (text === "") return this
    let lastBreak = -1
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      if (at > 0 || !this.#endsInReturn) this.line++
      lastBreak = at
    }
    for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) {
      if (text[at + 1] !== "\n") this.line++
      lastBreak = Math.max(lastBreak, at)
    }
    this.column = lastBreak < 0 ? this.column + text.length : text.length - lastBreak
    this.#endsInReturn = text.endsWith("\r")
    return this
  }
}
