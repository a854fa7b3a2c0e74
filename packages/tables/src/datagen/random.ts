import { randomFillSync } from "node:crypto"
import type { Environment, OptionReader } from "@http-connector/sql"
import { maxLength, millisPerDay, nanosPerMilli, type SqlType, toWallClock, type Value } from "@http-connector/sql"
import { fieldOptions } from "./options.ts"
import { randomBigInt, randomDecimal, randomInteger, randomReal } from "./randomNumbers.ts"
import { integerRanges, randomBelow } from "./wholeNumbers.ts"

type Make = () => Value

const { length, varLen, maxPast, nullRate } = fieldOptions
const longestValue = 2 ** 20
const longestInterval = BigInt(Number.MAX_SAFE_INTEGER)

const readLength = (options: OptionReader, usual: number, limit: number): number => {
  const chosen = options.read({ length }).length ?? usual
  if (chosen > limit) throw options.problem(length, `a length of ${chosen} is more than the limit, ${limit}`)
  return chosen
}

const lengthOf = (type: SqlType & { readonly length: number }, options: OptionReader): (() => number) => {
  const usual = type.length === maxLength ? 100 : type.length
  const longest = readLength(options, usual, Math.min(type.length, longestValue))
  const varies = options.read({ varLen }).varLen
  if ((type.kind === "CHAR" || type.kind === "BINARY") && (varies || longest !== type.length)) {
    throw options.problem(varies ? varLen : length, `the length of a ${type.kind}(${type.length}) is fixed`)
  }
  return varies && longest > 0 ? () => 1 + randomBelow(longest) : () => longest
}

/** One call for many values: each call into the system's generator costs microseconds. */
const randomPool = (): ((size: number) => Buffer) => {
  let pool = Buffer.alloc(0)
  let taken = 0
  return (size) => {
    if (taken + size > pool.length) [pool, taken] = [randomFillSync(Buffer.alloc(Math.max(size, 16_384))), 0]
    taken += size
    return pool.subarray(taken - size, taken)
  }
}

const randomMap = (options: OptionReader, key: Make, value: Make): Make => {
  const size = { length: readLength(options, 3, longestValue) }
  return () => new Map(Array.from(size, () => [key(), value()]))
}

const neverNull = (type: SqlType, options: OptionReader, environment: Environment): Make => {
  const nested = (name: string, inner: SqlType): Make => random(inner, options.within(`${name}.`), environment)
  const wallClock = (): number =>
    Number(toWallClock(BigInt(environment.now()) * nanosPerMilli, environment.timeZone) / nanosPerMilli)
  switch (type.kind) {
    case "NULL":
      return () => null
    case "BOOLEAN":
      return () => Math.random() < 0.5
    case "TINYINT":
    case "SMALLINT":
    case "INT":
      return randomInteger(options, integerRanges[type.kind])
    case "BIGINT":
      return randomBigInt(options, integerRanges.BIGINT)
    case "FLOAT": {
      const real = randomReal(options, 3.4028234663852886e38)
      return () => Math.fround(real())
    }
    case "DOUBLE":
      return randomReal(options, Number.MAX_VALUE)
    case "DECIMAL":
      return randomDecimal(options, type.precision, type.scale)
    case "INTERVAL_YEAR_MONTH":
      return randomInteger(options, [0n, 120_000n])
    case "INTERVAL_DAY_TIME":
      return randomInteger(options, [-longestInterval, longestInterval])
    case "CHAR":
    case "VARCHAR": {
      const [nextLength, take] = [lengthOf(type, options), randomPool()]
      return () => {
        const digits = nextLength()
        return take(Math.ceil(digits / 2))
          .toString("hex")
          .slice(0, digits)
      }
    }
    case "BINARY":
    case "VARBINARY": {
      const [nextLength, take] = [lengthOf(type, options), randomPool()]
      return () => new Uint8Array(take(nextLength()))
    }
    case "DATE":
      return () => Math.floor(wallClock() / millisPerDay)
    case "TIME":
      return () => truncate(wallClock() % millisPerDay, type.precision)
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const { maxPast: past } = options.read({ maxPast })
      return () => BigInt(truncate(environment.now() - randomBelow(past), type.precision)) * nanosPerMilli
    }
    case "ARRAY": {
      const [size, element] = [{ length: readLength(options, 3, longestValue) }, nested("element", type.element)]
      return () => Array.from(size, element)
    }
    case "MULTISET":
      return randomMap(options, nested("element", type.element), () => 1 + randomBelow(10))
    case "MAP":
      return randomMap(options, nested("key", type.key), nested("value", type.value))
    case "ROW": {
      const fields = type.fields.map((field) => nested(field.name, field.type))
      return () => fields.map((make) => make())
    }
  }
}

const truncate = (millis: number, precision: number): number => millis - (millis % 10 ** Math.max(0, 3 - precision))

/** Reads only the options that suit the type, so that any other is refused as unknown. */
export const random = (type: SqlType, options: OptionReader, environment: Environment): Make => {
  const make = neverNull(type, options, environment)
  const { nullRate: rate } = options.read({ nullRate })
  if (rate === 0) return make
  if (type.notNull === true) throw options.problem(nullRate, "the column is NOT NULL")
  return () => (Math.random() < rate ? null : make())
}
