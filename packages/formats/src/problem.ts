/** The most arrays and objects that may enclose a value, in a body or a record. */
export const MAX_NESTING = 256

export const nestedTooDeeply = (): Error => new Error(`nested more than ${MAX_NESTING} levels deep`)

export const shorten = (text: string, length: number): string => {
  const start = text.slice(0, length).replace(/\s+/g, " ")
  return text.length > length ? `${start}…` : start
}

const step = (key: PropertyKey): string => {
  if (typeof key !== "string") return `[${String(key)}]`
  return /^[A-Za-z_]\w{0,39}$/.test(key) ? `.${key}` : `[${JSON.stringify(shorten(key, 40))}]`
}

/** An error that names a place in a value, such as `$.lines[2].price: is missing`. */
export const problemAt = (path: ReadonlyArray<PropertyKey>, problem: string): Error => {
  const steps = path.map(step)
  if (steps.length > 10) steps.splice(4, steps.length - 8, "…")
  return new Error(`$${steps.join("")}: ${problem}`)
}
