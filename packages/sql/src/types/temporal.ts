/** Dates and times of the proleptic Gregorian calendar, to and from text, by arithmetic alone. */

export const millisPerDay = 86_400_000
export const nanosPerMilli = 1_000_000n
export const nanosPerSecond = 1_000_000_000n
export const nanosPerDay = 86_400n * nanosPerSecond

/** For a positive divisor. */
export const floorMod = (value: bigint, divisor: bigint): bigint => {
  const rest = value % divisor
  return rest < 0n ? rest + divisor : rest
}

/** For a positive divisor. */
export const floorDiv = (value: bigint, divisor: bigint): bigint =>
  (value < 0n ? value - divisor + 1n : value) / divisor

export interface CivilDate {
  readonly year: number
  /** From 1. */
  readonly month: number
  readonly day: number
}

// Both conversions count in eras of 400 years, with years that start in March so that the leap day comes last.
const daysPerEra = 146_097
const daysBefore1970 = 719_468

const daysBeforeYear = (yearOfEra: number): number =>
  yearOfEra * 365 + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100)

export const daysFromCivil = (year: number, month: number, day: number): number => {
  const marchYear = month <= 2 ? year - 1 : year
  const era = Math.floor(marchYear / 400)
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1
  return era * daysPerEra + daysBeforeYear(marchYear - era * 400) + dayOfYear - daysBefore1970
}

export const civilFromDays = (days: number): CivilDate => {
  const era = Math.floor((days + daysBefore1970) / daysPerEra)
  const dayOfEra = days + daysBefore1970 - era * daysPerEra
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096)
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365)
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra)
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153)
  const month = ((marchMonth + 2) % 12) + 1
  const day = dayOfYear - Math.floor((153 * marchMonth + 2) / 5) + 1
  return { year: yearOfEra + era * 400 + (month <= 2 ? 1 : 0), month, day }
}

export const daysInMonth = (year: number, month: number): number => {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

/** Days since 1970, if the calendar has such a day. */
export const dateOf = (year: number, month: number, day: number): number | undefined =>
  year >= 0 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)
    ? daysFromCivil(year, month, day)
    : undefined

/** NaN, which fails every comparison, unless all are digits. */
const digitsAt = (text: string, start: number, count: number): number => {
  let value = 0
  for (let at = start; at < start + count; at++) {
    const digit = text.charCodeAt(at) - 48
    if (!(digit >= 0 && digit <= 9)) return Number.NaN
    value = value * 10 + digit
  }
  return value
}

const leadingDate = (text: string): number | undefined =>
  text[4] === "-" && text[7] === "-"
    ? dateOf(digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2))
    : undefined

/** What the last digit of a fraction is worth, by the fraction's length. */
const nanosPerDigit = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1]

/** Nanoseconds of the day, from `HH:mm[:ss[.fffffffff]]` at the end of the text. */
const parseNanoOfDay = (text: string, start = 0): number | undefined => {
  const length = text.length - start
  if (text[start + 2] !== ":" || (length !== 5 && text[start + 5] !== ":")) return undefined
  if (length > 8 && (length === 9 || length > 18 || text[start + 8] !== ".")) return undefined
  const hour = digitsAt(text, start, 2)
  const minute = digitsAt(text, start + 3, 2)
  const second = length === 5 ? 0 : digitsAt(text, start + 6, 2)
  const nanos = length > 8 ? digitsAt(text, start + 9, length - 9) * (nanosPerDigit[length - 9] as number) : 0
  const isValid = hour < 24 && minute < 60 && second < 60 && nanos >= 0
  return isValid ? (hour * 3600 + minute * 60 + second) * 1e9 + nanos : undefined
}

/** `2021-08-24` */
export const parseDate = (text: string): number | undefined => (text.length === 10 ? leadingDate(text) : undefined)

/** `15:22[:59[.123]]`. Digits past the milliseconds are dropped. */
export const parseTime = (text: string): number | undefined => {
  const nanos = parseNanoOfDay(text)
  return nanos === undefined ? undefined : Math.floor(nanos / 1e6)
}

export const timestampOf = (days: number, nanoOfDay: number): bigint => BigInt(days) * nanosPerDay + BigInt(nanoOfDay)

/** `2021-08-24 15:22[:59[.123456789]]`. Without a `separator`, both a space and a `T` are taken. */
export const parseTimestamp = (text: string, separator?: " " | "T"): bigint | undefined => {
  if (separator === undefined ? text[10] !== " " && text[10] !== "T" : text[10] !== separator) return undefined
  const days = leadingDate(text)
  const nanoOfDay = parseNanoOfDay(text, 11)
  return days === undefined || nanoOfDay === undefined ? undefined : timestampOf(days, nanoOfDay)
}

const zoneSyntax = / ?(?:[Zz]|([+-])(\d\d)(?::?([0-5]\d))?)$/

/** A timestamp that ends in `Z`, `+02`, `+0200` or `+02:00`, in UTC. */
export const parseInstant = (text: string, separator?: " " | "T"): bigint | undefined => {
  if (text.endsWith("Z") && text.at(-2) !== " ") return parseTimestamp(text.slice(0, -1), separator)
  const [zone, sign, hours = 0, minutes = 0] = zoneSyntax.exec(text.slice(-7)) ?? []
  const wallClock = zone === undefined ? undefined : parseTimestamp(text.slice(0, -zone.length), separator)
  const offsetMinutes = Number(hours) * 60 + Number(minutes)
  if (wallClock === undefined || offsetMinutes > 18 * 60) return undefined
  return wallClock - BigInt((sign === "-" ? -offsetMinutes : offsetMinutes) * 60) * nanosPerSecond
}

/** Drops the fraction's digits past `precision`. */
export const truncateTimestamp = (nanos: bigint, precision: number): bigint =>
  precision >= 9 ? nanos : nanos - floorMod(nanos, BigInt(10 ** (9 - precision)))

const twoDigits = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, "0"))

const writeDate = (days: number): string => {
  const { year, month, day } = civilFromDays(days)
  const sign = year < 0 ? "-" : year > 9999 ? "+" : ""
  return `${sign}${String(Math.abs(year)).padStart(4, "0")}-${twoDigits[month]}-${twoDigits[day]}`
}

// Neighbouring rows nearly always fall on the same day.
let lastDate = { days: 0, text: writeDate(0) }

export const formatDate = (days: number): string => {
  if (days !== lastDate.days) lastDate = { days, text: writeDate(days) }
  return lastDate.text
}

const formatFraction = (nanos: number, minDigits: number): string => {
  if (nanos === 0 && minDigits === 0) return ""
  let digits = 9
  let rest = nanos | 0
  for (; digits > minDigits && rest % 10 === 0; digits--) rest = (rest / 10) | 0
  return `.${String(rest).padStart(digits, "0")}`
}

const formatNanoOfDay = (nanos: number, minDigits: number): string => {
  const seconds = Math.floor(nanos / 1e9)
  const minutes = Math.floor(seconds / 60)
  const fraction = formatFraction(nanos - seconds * 1e9, minDigits)
  return `${twoDigits[Math.floor(minutes / 60)]}:${twoDigits[minutes % 60]}:${twoDigits[seconds % 60]}${fraction}`
}

/** Seconds always. The fraction loses its trailing zeros, down to `minDigits`. */
export const formatTime = (millis: number, minDigits = 0): string => formatNanoOfDay(millis * 1e6, minDigits)

/** Seconds always. The fraction loses its trailing zeros, down to `minDigits`. */
export const formatTimestamp = (nanos: bigint, minDigits = 0, separator: " " | "T" = " "): string => {
  const days = floorDiv(nanos, nanosPerDay)
  return formatDate(Number(days)) + separator + formatNanoOfDay(Number(nanos - days * nanosPerDay), minDigits)
}
