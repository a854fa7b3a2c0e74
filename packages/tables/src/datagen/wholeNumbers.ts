import type { OptionReader, OptionSpec } from "@http-connector/sql"

/** Both ends belong to it. */
export type Range = readonly [least: bigint, greatest: bigint]

const signed = (bits: bigint): Range => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n]

export const integerRanges = { TINYINT: signed(8n), SMALLINT: signed(16n), INT: signed(32n), BIGINT: signed(64n) }

/** The option's value, if it is set, as a whole number within `range`. */
export const readWhole = (
  options: OptionReader,
  spec: OptionSpec<string | undefined>,
  [least, greatest]: Range
): bigint | undefined => {
  const { text } = options.read({ text: spec })
  if (text === undefined) return undefined
  const value = /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined
  if (value !== undefined && value >= least && value <= greatest) return value
  throw options.problem(spec, `expected a whole number from ${least} to ${greatest}, got '${text}'`)
}

export const randomBelow = (limit: number): number => Math.floor(Math.random() * limit)

export const randomBigIntIn = ([least, greatest]: Range): (() => bigint) => {
  const size = greatest - least + 1n
  // One word more than the range needs makes the remainder's bias negligible.
  const words = Math.ceil(size.toString(2).length / 32) + 1
  return () => {
    let bits = 0n
    for (let i = 0; i < words; i++) bits = (bits << 32n) | BigInt(randomBelow(2 ** 32))
    return least + (bits % size)
  }
}
