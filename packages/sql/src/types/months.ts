/** The months' English names, for date patterns. */

const names: ReadonlyArray<string> =
  "January February March April May June July August September October November December".split(" ")

/** January is 1. */
export const monthName = (month: number): string => `${names[month - 1]}`

/** Takes a name or its first three letters, in any case. Gives 0 for other text. */
export const monthNumber = (text: string): number =>
  names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === text.toLowerCase())) + 1
