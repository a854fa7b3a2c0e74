import { nestedTooDeeply } from "../problem.ts"
import { converterOf } from "./convert.ts"
import { type Convert, type Direction, INVALID, type Shape } from "./Shape.ts"

const isStackOverflow = (thrown: unknown): boolean => thrown instanceof RangeError && /call stack/.test(thrown.message)

/** Converts by the shape. A value that it refuses goes to `slowly`, which has the last word and throws with the cause. */
export const checkedConverter = (shape: Shape, direction: Direction, slowly: Convert): Convert => {
  const convert = converterOf(shape, direction)
  return (value) => {
    try {
      const converted = convert(value)
      return converted === INVALID ? slowly(value) : converted
    } catch (thrown) {
      // Recursion that stays inside a leaf is not counted, so a cyclic record ends here.
      throw isStackOverflow(thrown) ? nestedTooDeeply() : thrown
    }
  }
}
