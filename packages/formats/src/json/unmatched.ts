import { nearestName } from "../nearestName.ts"
import { shorten } from "../problem.ts"
import { isJsonObject } from "./path.ts"

const [maxShown, maxCompared, maxKeyLength] = [5, 100, 40]

/** Whether the object has keys, but none of these names. An empty one says nothing about the names. */
export const matchesNoName = (row: Record<string, unknown>, names: ReadonlyArray<string>): boolean => {
  for (const name of names) if (Object.hasOwn(row, name)) return false
  return names.length > 0 && Object.keys(row).length > 0
}

export const listOf = (names: ReadonlyArray<string>): string => {
  const shown = names.slice(0, maxShown).map((name) => JSON.stringify(shorten(name, maxKeyLength)))
  return shown.join(", ") + (names.length > maxShown ? ` and ${names.length - maxShown} more` : "")
}

/** The steps from a value to rows that have one of the names, if they lie at most `depth` objects down. */
const pathToRows = (value: unknown, names: ReadonlyArray<string>, depth: number): string | undefined => {
  const row: unknown = Array.isArray(value) ? value[0] : value
  if (!isJsonObject(row)) return undefined
  if (names.some((name) => Object.hasOwn(row, name))) return ""
  if (depth === 0 || row !== value) return undefined
  for (const key of Object.keys(row).slice(0, maxCompared)) {
    const rest = pathToRows(row[key], names, depth - 1)
    if (rest === undefined || key.length > maxKeyLength) continue
    return (/^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`) + rest
  }
  return undefined
}

/** Names both sides, and what was probably meant. It shows no value, since a value may be a secret. */
export const describeUnmatched = (row: Record<string, unknown>, names: ReadonlyArray<string>, root = "$"): string => {
  const keys = Object.keys(row)
  const problem = `no key matches a column: the JSON has ${listOf(keys)}, and the columns are ${listOf(names)}`
  const path = pathToRows(row, names, 2)
  if (path !== undefined) return `${problem}. If the rows are at ${root}${path}, name that path as the root`
  const near = keys.slice(0, maxCompared).flatMap((key) => {
    const name = nearestName(shorten(key, maxKeyLength), names)
    return name === undefined ? [] : [`${listOf([key])} for ${listOf([name])}`]
  })
  return near.length === 0 ? problem : `${problem}. The nearest keys are ${near.slice(0, maxShown).join(", ")}`
}

/**
 * Compiles the search for a key that is an absent column in another letter case. The columns of `withPath` take
 * their value from elsewhere.
 */
export const compileCaseCheck = (
  names: ReadonlyArray<string>,
  withPath: ReadonlyArray<string>
): ((row: unknown) => string | undefined) => {
  const known = new Set(names)
  const byLowerCase = new Map(
    names.filter((name) => !withPath.includes(name)).map((name) => [name.toLowerCase(), name])
  )
  return (row) => {
    if (!isJsonObject(row)) return undefined
    for (const key of Object.keys(row)) {
      const name = known.has(key) ? undefined : byLowerCase.get(key.toLowerCase())
      if (name === undefined || Object.hasOwn(row, name)) continue
      return `the key ${listOf([key])} is not read as the column ${listOf([name])}, because their letter case differs`
    }
    return undefined
  }
}
