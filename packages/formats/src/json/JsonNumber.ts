import { MAX_NESTING, nestedTooDeeply } from "../problem.ts"

/** A JSON number as it was written, so that no digit is lost. */
export class JsonNumber {
  readonly text: string

  /** The text must be a valid JSON number: it is written out as it is. */
  constructor(text: string) {
    this.text = text
  }

  toString(): string {
    return this.text
  }

  /** `JSON.stringify` cannot write a bare number exactly, so there the digits go as a string. */
  toJSON(): string {
    return this.text
  }
}

export const isPlainObject = (value: unknown): value is Record<string, unknown> => {
  if (typeof value !== "object" || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** Sets an own property, even one named `__proto__`. */
export const setField = (target: Record<string, unknown>, key: string, value: unknown): void => {
  if (key !== "__proto__") target[key] = value
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
}

/** A copy of a document with each `JsonNumber` as the `number` that `JSON.parse` would give. */
export const withPlainNumbers = (value: unknown, depth = 0): unknown => {
  if (value instanceof JsonNumber) return Number(value.text)
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  if (depth >= MAX_NESTING) throw nestedTooDeeply()
  if (Array.isArray(value)) return value.map((element) => withPlainNumbers(element, depth + 1))
  const copy: Record<string, unknown> = {}
  for (const key of Object.keys(value)) setField(copy, key, withPlainNumbers(value[key], depth + 1))
  return copy
}
