/** Checks of a table's options that all connectors share. */
import { ConfigurationError, inWords, type OptionNames, wordingOf } from "@http-connector/formats"
import type { Note, OptionReader, OptionSpec } from "@http-connector/sql"

/**
 * Runs one of the library's own checks, and puts its complaint at the option that it is about. A function as `culprit` also
 * names the other options that the complaint mentions.
 */
export const checked = <A>(
  options: OptionReader,
  culprit: OptionSpec<unknown> | ((libraryOption: string) => OptionSpec<unknown>),
  check: () => A,
  member?: string
): A => {
  try {
    return check()
  } catch (thrown) {
    if (!(thrown instanceof ConfigurationError)) throw thrown
    if (typeof culprit !== "function") throw options.problem(culprit, thrown.problem, member)
    const spec = culprit(thrown.option)
    // One key may stand for both, as a key store does for a key and its certificate.
    const names: OptionNames = ({ option }) => (culprit(option) === spec ? undefined : `'${culprit(option).key}'`)
    throw options.problem(spec, inWords(wordingOf(thrown), names), member)
  }
}

/** Leaves a note at each of the options that is set. */
export const noteOn = (
  options: OptionReader,
  note: Note,
  specs: ReadonlyArray<OptionSpec<unknown>>,
  remark: string
): void => {
  for (const spec of specs.filter((candidate) => options.isSet(candidate))) {
    const { message, place } = options.problem(spec, remark)
    note(message, place)
  }
}

/** Refuses the first of `dependents` that is set without `needed`. */
export const requireWith = (
  options: OptionReader,
  needed: OptionSpec<unknown>,
  dependents: ReadonlyArray<OptionSpec<unknown>>
): void => {
  const orphan = options.isSet(needed) ? undefined : dependents.find((spec) => options.isSet(spec))
  if (orphan !== undefined) throw options.problem(orphan, `it needs '${needed.key}' as well`)
}
