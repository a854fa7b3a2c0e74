/** Decimals as unscaled integers. Half-up rounds a tie away from zero, as Java does. */

/** The longest numeric text and the largest exponent. Arithmetic on more would stall the process. */
const maxDigits = 1000

const powers = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent))

export const pow10 = (exponent: number): bigint => powers[exponent] ?? 10n ** BigInt(exponent)

export const rescale = (unscaled: bigint, from: number, to: number): bigint => {
  if (from === to) return unscaled
  if (from < to) return unscaled * pow10(to - from)
  const divisor = pow10(from - to)
  return (unscaled < 0n ? unscaled - divisor / 2n : unscaled + divisor / 2n) / divisor
}

/** Whether `rescale` would drop a digit other than zero. */
export const losesDigits = (unscaled: bigint, from: number, to: number): boolean =>
  from > to && unscaled % pow10(from - to) !== 0n

export const fitsPrecision = (unscaled: bigint, precision: number): boolean =>
  (unscaled < 0n ? -unscaled : unscaled) < pow10(precision)

const decimalSyntax = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/

/** A number with the digits that its text has. The scale of `1.2E5` is -4. */
export const parseExactDecimal = (text: string): { readonly unscaled: bigint; readonly scale: number } | undefined => {
  const match = text.length > maxDigits ? null : decimalSyntax.exec(text)
  if (match === null) return undefined
  const fraction = match[3] ?? ""
  const exponent = match[4] === undefined ? 0 : Number(match[4])
  if (Math.abs(exponent) > maxDigits) return undefined
  return { unscaled: BigInt(`${match[1]}${match[2]}${fraction}`), scale: fraction.length - exponent }
}

/** Rounds half-up. Spaces are not part of a number. */
export const parseDecimal = (text: string, scale: number): bigint | undefined => {
  const exact = parseExactDecimal(text)
  return exact === undefined ? undefined : rescale(exact.unscaled, exact.scale, scale)
}

/** Plain, with `scale` digits after the point. */
export const formatDecimal = (unscaled: bigint, scale: number): string => {
  if (scale <= 0) return rescale(unscaled, scale, 0).toString()
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0")
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}
