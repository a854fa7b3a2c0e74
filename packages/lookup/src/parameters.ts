import { formEscape, valueText } from "@http-connector/formats"

const isStruct = (value: object): value is Readonly<Record<string, unknown>> =>
  Object.getPrototypeOf(value) === Object.prototype

const append = (query: string, escapedName: string, value: unknown): string => {
  if (value === undefined || value === null) return query
  if (Array.isArray(value)) return value.reduce<string>((all, item) => append(all, escapedName, item), query)
  if (typeof value === "object" && isStruct(value)) {
    return Object.entries(value).reduce(
      (all, [name, member]) => append(all, `${escapedName}.${formEscape(name)}`, member),
      query
    )
  }
  return `${query}${query === "" ? "" : "&"}${escapedName}=${formEscape(valueText(value))}`
}

/** Form-encodes the named values. A list repeats its name, and a struct gives `parent.member`. */
export const encodeParameters = (
  names: ReadonlyArray<string>
): ((values: Readonly<Record<string, unknown>>) => string) => {
  const escapedNames = names.map(formEscape)
  return (values) => {
    let query = ""
    for (let i = 0; i < names.length; i++) query = append(query, escapedNames[i] as string, values[names[i] as string])
    return query
  }
}
