import { invalidOption, type SchemaOf } from "@http-connector/formats"
import { decodedFields, wireFields } from "../key.ts"

/** A key field as the program names it, and as it is sent. */
export interface Field {
  readonly name: string
  readonly wireName: string
}

/** A field that the schema renames can be told only while it is the only such field. */
const fieldsOf = (key: SchemaOf<unknown>): Array<Field> => {
  const names = decodedFields(key)
  const wireNames = wireFields(key)
  const [renamed, ...others] = wireNames.filter((wireName) => !names.includes(wireName))
  if (others.length > 0) throw invalidOption("key", "with batch, the schema may rename at most one field")
  return names.map((name) => ({ name, wireName: wireNames.includes(name) ? name : (renamed ?? name) }))
}

/** The field whose values are listed in a request. */
export const gatheredField = (
  key: SchemaOf<unknown>,
  placeholders: ReadonlyArray<string>,
  chosen: string | undefined
): Field => {
  const fields = fieldsOf(key)
  const named = fields.filter(({ name }) => chosen === undefined || name === chosen)
  const list = (some: ReadonlyArray<Field>): string => some.map(({ name }) => name).join(", ")
  if (named.length === 0) {
    throw invalidOption("batch.field", `${chosen} is not a key field; the key has ${list(fields)}`)
  }
  const free = named.filter(({ wireName }) => !placeholders.includes(wireName))
  if (free.length > 1) throw invalidOption("batch.field", `say which of ${list(free)} is gathered`)
  if (free[0] !== undefined) return free[0]
  throw invalidOption("url", `a placeholder takes one value, so ${list(named)} cannot be gathered; take it out`)
}
