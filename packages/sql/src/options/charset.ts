import { type Charset, charsetNamed, messageOf } from "@http-connector/formats"
import { ValueProblem } from "../types/ValueProblem.ts"
import type { ValueType } from "./valueTypes.ts"

const orValueProblem =
  <A, B>(convert: (input: A) => B) =>
  (input: A): B => {
    try {
      return convert(input)
    } catch (thrown) {
      throw new ValueProblem(`${messageOf(thrown)}; set another 'raw.charset'`)
    }
  }

export const charset: ValueType<Charset> = {
  name: "charset",
  example: "UTF-8, UTF-16LE or ISO-8859-1",
  parse: (value) => {
    const known = charsetNamed(value)
    return known && { ...known, decode: orValueProblem(known.decode), encode: orValueProblem(known.encode) }
  }
}
