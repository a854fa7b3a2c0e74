/**
 * A message that mentions an option keeps the mention as data, so that SQL can show its own key in that place:
 * throw wordedError(wording`too many pages; raise ${theOption("maxPages")}`).
 */

/** An option of the library, or one of its values. */
export interface Mention {
  /** The option's path, such as `batch.maxRecords`. */
  readonly option: string
  readonly value?: string
  /** What a user of the library reads. */
  readonly text: string
}

export type Wording = string | ReadonlyArray<string | Mention>

/** What a front such as SQL calls an option or its value, or `undefined` if it has no name of its own. */
export type OptionNames = (mention: Mention) => string | undefined

export const libraryNames: OptionNames = () => undefined

export const optionName = (option: string): Mention => ({ option, text: option })

export const theOption = (option: string): Mention => ({ option, text: `the option ${option}` })

export const optionValue = (option: string, value: string): Mention => ({ option, value, text: `"${value}"` })

/** A template tag. Never put a `Wording` into an untagged template. */
export const wording = (texts: TemplateStringsArray, ...parts: ReadonlyArray<Wording | Mention | number>): Wording =>
  texts.flatMap((text, index) => {
    const part = parts[index] ?? []
    return [text, typeof part === "number" ? String(part) : part].flat()
  })

export const inWords = (message: Wording, names: OptionNames = libraryNames): string =>
  typeof message === "string"
    ? message
    : message.map((part) => (typeof part === "string" ? part : (names(part) ?? part.text))).join("")
