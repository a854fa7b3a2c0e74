/** Gathers the values that generated code refers to, so that only quoted field names ever enter its text. */
export class Program {
  readonly #values: Array<unknown> = []

  /** The name under which the code sees a value. */
  refer(value: unknown): string {
    if (!this.#values.includes(value)) this.#values.push(value)
    return `$${this.#values.indexOf(value)}`
  }

  /** A function of `v` with this body, or `undefined` where the runtime forbids code generation. */
  build<Result>(body: string): ((value: unknown) => Result) | undefined {
    const names = this.#values.map((_, index) => `$${index}`)
    try {
      return new Function(...names, `"use strict"; return (v) => {\n${body}\n}`)(...this.#values)
    } catch (thrown) {
      if (thrown instanceof EvalError) return undefined
      throw thrown
    }
  }
}
