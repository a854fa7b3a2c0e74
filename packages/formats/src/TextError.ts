/** A fault at a place in some text. Whoever knows where the text came from adds that: a file's name, say. */
export class TextError extends Error {
  readonly problem: string
  /** From 1. */
  readonly line: number | undefined
  /** The character in the line, from 1. */
  readonly column: number | undefined

  constructor(problem: string, line?: number, column?: number) {
    super(line === undefined ? problem : `line ${line}${column === undefined ? "" : `, column ${column}`}: ${problem}`)
    this.problem = problem
    this.line = line
    this.column = column
  }
}
