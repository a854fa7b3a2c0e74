/** V8 copies shorter parts of a string by itself. */
const shortestSlice = 13

/** A copy of a part of a larger text. The part itself would keep all of that text in memory. */
export const detached = (text: string): string => (text.length < shortestSlice ? text : ` ${text}`.slice(1))
