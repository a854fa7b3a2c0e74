import type { CacheKey, RequestHeaders } from "@http-connector/core"
import { invalidOption, isEffectSchema, nullableFields, propertiesOf, type SchemaOf } from "@http-connector/formats"

type Fields = Readonly<Record<string, unknown>>

const keyProperties: typeof propertiesOf = (schema, side) => {
  const properties = isEffectSchema(schema) ? propertiesOf(schema, side) : []
  if (properties.every(({ name }) => typeof name === "string") && properties.length > 0) return properties
  throw invalidOption(
    "key",
    "expected a struct of Effect Schema with at least one field, such as Schema.Struct({ id: Schema.String })"
  )
}

/** The key's field names as they are sent. */
export const wireFields = (schema: SchemaOf<unknown>): Array<string> =>
  keyProperties(schema, "encoded").map(({ name }) => name as string)

/** The key's field names as the program has them. */
export const decodedFields = (schema: SchemaOf<unknown>): Array<string> =>
  keyProperties(schema, "decoded").map(({ name }) => name as string)

// Built cache keys start with a mark that a key used as it is never has.
const built = "\0"
const headersMark = "\0\0"

const isPrimitive = (value: unknown): value is CacheKey => {
  const type = typeof value
  return type === "string" || type === "number" || type === "bigint" || type === "boolean"
}

const tagged = (value: CacheKey | null | undefined): string =>
  typeof value === "string" ? `${value.length}:${value}` : `${typeof value}${value};`

/** Reads keys without encoding them, which is all that a cache hit needs. */
export interface KeyReader {
  /** Whether the key gives no row without a request. */
  readonly isNull: (key: unknown) => boolean
  /** Absent when a field is no primitive. */
  readonly cacheKey: (key: unknown) => CacheKey | undefined
}

export const makeKeyReader = (schema: SchemaOf<unknown>, sendNullFields = false): KeyReader => {
  const properties = keyProperties(schema, "decoded")
  const names = properties.map(({ name }) => name as string)
  const optional = properties.map(({ isOptional }) => isOptional)
  const sentAsNull = sendNullFields ? nullableFields(schema) : []
  const only = names.length === 1 ? names[0] : undefined
  return {
    isNull: (key) => {
      if (key === null || key === undefined) return true
      for (let i = 0; i < names.length; i++) {
        const value = (key as Fields)[names[i] as string]
        if (value === null ? !sentAsNull.includes(names[i] as string) : value === undefined && !optional[i]) return true
      }
      return false
    },
    cacheKey: (key) => {
      if (only !== undefined) {
        const value = (key as Fields)[only]
        if (typeof value === "string" ? value.charCodeAt(0) !== 0 : isPrimitive(value)) return value as CacheKey
      }
      let text = built
      for (const name of names) {
        const value = (key as Fields)[name]
        if (value !== undefined && value !== null && !isPrimitive(value)) return undefined
        text += tagged(value)
      }
      return text
    }
  }
}

/** For keys that hold more than primitives. */
export const cacheKeyOfRequest = (origin: string, path: string, body: string | Uint8Array | undefined): CacheKey =>
  `${built}@${tagged(origin + path)}${typeof body === "object" ? Buffer.from(body).toString("base64") : (body ?? "")}`

/** All header variants of a key start with this, so that they can be invalidated together. */
export const variantPrefix = (key: CacheKey): string => headersMark + tagged(key)

export const withHeaders = (key: CacheKey, headers: RequestHeaders): CacheKey =>
  variantPrefix(key) + JSON.stringify(Object.entries(headers).sort(([a], [b]) => (a < b ? -1 : 1)))
