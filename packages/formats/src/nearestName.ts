import { distance } from "fastest-levenshtein"

/** Two neighbours typed in the wrong order are one slip, where `distance` counts two. */
const slipsBetween = (typed: string, meant: string): number => {
  let at = 0
  while (at < typed.length && typed[at] === meant[at]) at++
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2)
  return Math.min(distance(typed, meant), 1 + distance(swapped, meant))
}

/** The known name that was probably meant, whatever its case, or `undefined` if none is near. */
export const nearestName = (wrong: string, known: Iterable<string>): string | undefined => {
  let nearest: string | undefined
  let least = Math.max(2, Math.ceil(wrong.length / 3)) + 1
  for (const name of known) {
    const slips = slipsBetween(wrong.toLowerCase(), name.toLowerCase())
    // Any two short names are a few slips apart, with no letter in common.
    if (slips < least && slips < Math.max(wrong.length, name.length)) [nearest, least] = [name, slips]
  }
  return nearest
}
