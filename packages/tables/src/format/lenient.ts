import type { SqlType, Value } from "@http-connector/sql"
import { ValueProblem } from "@http-connector/sql"

/** For `ignore-parse-errors`: a bad value becomes NULL. Where NULL is not allowed, whatever holds the value is bad. */
export const nullOnProblem = <Input>(type: SqlType, read: (input: Input) => Value): ((input: Input) => Value) => {
  if (type.notNull === true) return read
  return (input) => {
    try {
      return read(input)
    } catch (error) {
      if (error instanceof ValueProblem) return null
      throw error
    }
  }
}
