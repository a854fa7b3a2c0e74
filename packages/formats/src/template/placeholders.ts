/** What counts as a placeholder. Each rule leaves alone the braces that are ordinary text in its place. */
const spellings = {
  body: /(\{\{[^{}"]+\}\})/,
  header: /(\{\{[^{}"\s]+\}\}|\{[^{}"\s]+\})/,
  url: /(\{\{[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*\}\}|\{[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*\})/u
}

export interface Placeholder {
  readonly name: string
  /** With its braces. */
  readonly written: string
}

export interface Template {
  /** The text before, between and after the placeholders, so one more than those. */
  readonly literals: ReadonlyArray<string>
  readonly placeholders: ReadonlyArray<Placeholder>
}

export const parseTemplate = (text: string, place: keyof typeof spellings): Template => {
  const parts = text.split(spellings[place])
  return {
    literals: parts.filter((_, index) => index % 2 === 0),
    placeholders: parts
      .filter((_, index) => index % 2 === 1)
      .map((written) => ({ name: written.replace(/[{}]/g, ""), written }))
  }
}

export const placeholderNames = (text: string, place: keyof typeof spellings): Array<string> =>
  parseTemplate(text, place).placeholders.map(({ name }) => name)

/** Puts what each writer gives between two literals. */
export const interleave =
  <V>(literals: ReadonlyArray<string>, writers: ReadonlyArray<(values: V) => string>) =>
  (values: V): string => {
    let filled = literals[0] as string
    for (let i = 0; i < writers.length; i++) filled += (writers[i] as (values: V) => string)(values) + literals[i + 1]
    return filled
  }
