import type { Notify } from "@http-connector/formats"
import type { SqlType } from "./SqlType.ts"
import { typeName } from "./typeName.ts"

/** A value does not fit its column. Each level that the error passes on its way out adds its step to the path. */
export class ValueProblem extends Error {
  /** The cause, without the place. */
  readonly problem: string
  /** Field names and array positions, from the column inwards. Empty where the whole record is at fault. */
  path: ReadonlyArray<string | number> = []
  /** Of the column in the row, from 0. */
  position: number | undefined

  constructor(problem: string) {
    super(problem)
    this.problem = problem
  }

  /** The path as text, such as `items[2].price`. */
  get column(): string {
    const steps = this.path.map((step, index) =>
      typeof step === "number" ? `[${step}]` : `${index === 0 ? "" : "."}${cutShort(step)}`
    )
    return steps.join("")
  }
}

/** The error, placed under a field or element if it is a `ValueProblem`. */
export const within = (error: unknown, step: string | number, position?: number): unknown => {
  if (error instanceof ValueProblem) {
    error.path = [step, ...error.path]
    error.position = position
    error.message = `${error.column}: ${error.problem}`
  }
  return error
}

const maxShown = 60

export const cutShort = (text: string): string => (text.length > maxShown ? `${text.slice(0, maxShown)}…` : text)

export const showText = (text: string): string => JSON.stringify(cutShort(text))

/** `shown` is the value as the message has it; `hint` says why it does not fit, or what to do. */
export const misfit = (type: SqlType, shown: string, hint?: string): ValueProblem =>
  new ValueProblem(
    `expected ${cutShort(typeName({ ...type, notNull: false }))}, got ${shown}${hint === undefined ? "" : ` (${hint})`}`
  )

export const nullProblem = (): ValueProblem => new ValueProblem("is NOT NULL, but has no value")

/** A listener for the readers of one column's values, which do not know its name. */
export const inColumn =
  (column: string, notify: Notify): Notify =>
  (notice) =>
    notify({ ...notice, message: `${column}: ${notice.message}` })

/** For `ignore-parse-errors`: a bad value becomes NULL. Where NULL is not allowed, whatever holds the value is bad. */
export const nullOnProblem = <Input, Output>(
  type: SqlType,
  read: (input: Input) => Output,
  notify: Notify
): ((input: Input) => Output | null) => {
  if (type.notNull === true) return read
  return (input) => {
    try {
      return read(input)
    } catch (error) {
      if (!(error instanceof ValueProblem)) throw error
      notify({ kind: "nulled", message: `${error.message}, so it was read as NULL` })
      return null
    }
  }
}
