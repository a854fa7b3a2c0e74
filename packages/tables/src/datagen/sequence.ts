import type { OptionReader, SqlType, Value } from "@http-connector/sql"
import { fieldOptions } from "./options.ts"
import { integerRanges, type Range, readWhole } from "./wholeNumbers.ts"

/** The values of one column. */
export interface Series {
  /** `Infinity` for one that never ends. */
  readonly length: number
  readonly at: (index: number) => Value
}

/** Most significant byte first, as Flink has it. */
const toBytes = (value: bigint): Uint8Array => {
  const bytes = new Uint8Array(8)
  new DataView(bytes.buffer).setBigInt64(0, value)
  return bytes
}

const countingIn = (type: SqlType): { range: Range; convert: (value: bigint) => Value } | undefined => {
  switch (type.kind) {
    case "TINYINT":
    case "SMALLINT":
    case "INT":
      return { range: integerRanges[type.kind], convert: Number }
    case "BIGINT":
      return { range: integerRanges.BIGINT, convert: (value) => value }
    case "FLOAT":
      return { range: integerRanges.INT, convert: (value) => Math.fround(Number(value)) }
    case "DOUBLE":
      return { range: integerRanges.BIGINT, convert: Number }
    case "DECIMAL": {
      const greatest = 10n ** BigInt(type.precision - type.scale) - 1n
      const unit = 10n ** BigInt(type.scale)
      return { range: [-greatest, greatest], convert: (value) => value * unit }
    }
    case "CHAR":
    case "VARCHAR":
      return { range: integerRanges.BIGINT, convert: String }
    case "BINARY":
    case "VARBINARY":
      return { range: integerRanges.BIGINT, convert: toBytes }
    default:
      return undefined
  }
}

export const sequence = (type: SqlType, options: OptionReader): Series => {
  const counting = countingIn(type)
  if (counting === undefined) {
    throw options.problem(fieldOptions.kind, `a sequence suits numbers, strings and bytes, not ${type.kind}`)
  }
  const { range, convert } = counting
  const start = readWhole(options, fieldOptions.start, range)
  const end = readWhole(options, fieldOptions.end, range)
  if (start === undefined || end === undefined) {
    throw options.problem(fieldOptions.kind, "a sequence needs the column's 'start' and 'end' options")
  }
  if (end < start) throw options.problem(fieldOptions.end, `${end} is less than the start, ${start}`)
  return { length: Number(end - start + 1n), at: (index) => convert(start + BigInt(index)) }
}
