import type { OptionReader } from "@http-connector/sql"
import { fieldOptions } from "./options.ts"
import { type Range, randomBelow, randomBigIntIn, readWhole } from "./wholeNumbers.ts"

const { min, max } = fieldOptions

const ordered = <A extends number | bigint>(options: OptionReader, least: A, greatest: A): readonly [A, A] => {
  if (least <= greatest) return [least, greatest]
  throw options.problem(options.isSet(min) ? min : max, "no value of the column's type lies between 'min' and 'max'")
}

const readRange = (options: OptionReader, range: Range): Range =>
  ordered(options, readWhole(options, min, range) ?? range[0], readWhole(options, max, range) ?? range[1])

export const randomBigInt = (options: OptionReader, range: Range): (() => bigint) =>
  randomBigIntIn(readRange(options, range))

export const randomInteger = (options: OptionReader, range: Range): (() => number) => {
  const [least, greatest] = readRange(options, range)
  const [first, size] = [Number(least), Number(greatest - least + 1n)]
  return () => first + randomBelow(size)
}

/** Without a `min` it is not negative, as in Flink, unless `max` is. */
const readBounds = (options: OptionReader, limit: number): readonly [number, number] => {
  const given = options.read({ min, max })
  const greatest = Math.min(Number(given.max ?? limit), limit)
  const least = Math.max(Number(given.min ?? (greatest < 0 ? -limit : 0)), -limit)
  return ordered(options, least, greatest)
}

export const randomReal = (options: OptionReader, limit: number): (() => number) => {
  const [least, greatest] = readBounds(options, limit)
  return () => {
    // Weighing the ends cannot overflow, as their difference can.
    const weight = Math.random()
    return Math.min(Math.max(least * (1 - weight) + greatest * weight, least), greatest)
  }
}

/** The two unscaled decimals nearest to a number; they are equal if it needs no rounding. */
const enclose = (value: number, scale: number): Range => {
  const [mantissa = "", exponent] = value.toExponential().split("e")
  const digits = BigInt(mantissa.replace(".", ""))
  const shift = Number(exponent) + scale - (mantissa.split(".")[1]?.length ?? 0)
  const [scaled, unit] = shift < 0 ? [digits, 10n ** BigInt(-shift)] : [digits * 10n ** BigInt(shift), 1n]
  const [cut, rest] = [scaled / unit, scaled % unit]
  return [rest < 0n ? cut - 1n : cut, rest > 0n ? cut + 1n : cut]
}

export const randomDecimal = (options: OptionReader, precision: number, scale: number): (() => bigint) => {
  const limit = 10n ** BigInt(precision) - 1n
  const bounds = readBounds(options, Number.MAX_VALUE)
  const [least, greatest] = [enclose(bounds[0], scale)[1], enclose(bounds[1], scale)[0]]
  return randomBigIntIn(ordered(options, least < -limit ? -limit : least, greatest > limit ? limit : greatest))
}
