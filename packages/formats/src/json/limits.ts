/** Refuses a text that would overflow the stack or the heap, before it is parsed. */
import { getHeapStatistics } from "node:v8"
import { MAX_NESTING, nestedTooDeeply } from "../problem.ts"
import { JsonNumber } from "./JsonNumber.ts"

const [QUOTE, BACKSLASH] = [0x22, 0x5c]

/** The index of the quote that closes the string at `start`. It lies past the text if there is none. */
export const endOfString = (text: string, start: number): number => {
  let at = start + 1
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1
  return at
}

interface Brackets {
  /** How many arrays and objects start in the text. */
  readonly count: number
  readonly deepest: number
  /** How many more start than end. `NaN` if the text ends inside a string. */
  readonly unclosed: number
}

export const bracketsOf = (text: string): Brackets => {
  let [count, deepest, depth, at] = [0, 0, 0, 0]
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) at = endOfString(text, at)
    else if (code === 0x5b || code === 0x7b) {
      count++
      if (++depth > deepest) deepest = depth
    } else if (code === 0x5d || code === 0x7d) depth--
  }
  return { count, deepest, unclosed: at > text.length ? Number.NaN : depth }
}

const hasManyBrackets = (text: string): boolean => {
  let count = 0
  for (const bracket of ["[", "{"]) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) {
      if (++count > MAX_NESTING) return true
    }
  }
  return false
}

/** `JSON.parse` has no such limit, and takes seconds over megabytes of opening brackets. */
export const checkNesting = (text: string): void => {
  if (text.length > 2 * MAX_NESTING && hasManyBrackets(text) && bracketsOf(text).deepest > MAX_NESTING) {
    throw nestedTooDeeply()
  }
}

const heapBytes = getHeapStatistics().heap_size_limit

const tooManyForHeap = (most: number, what: string): Error =>
  new Error(`holds more than ${most} ${what}, too many for the heap. Raise Node's --max-old-space-size`)

/** For a key such as "30", `JSON.parse` gives the object thirty slots, so that it weighs as much as six others. */
const weightOf = (text: string): number => {
  const { count } = bracketsOf(text)
  const indexKey = /"\d{1,3}"\s*:/g
  let indexed = 0
  while (indexed < count && indexKey.test(text)) indexed++
  return count + 5 * indexed
}

/** An array or object can be two characters of text, and takes 64 bytes once parsed. The rest is for the job. */
export const checkRoomToParse = (text: string): void => {
  const most = Math.floor(heapBytes / 100)
  if (text.length > most && weightOf(text) > most) throw tooManyForHeap(most, "arrays and objects")
}

/** For a document whose arrays and objects will be held a second time, in its rows. */
export const checkRoomToCopy = (text: string): void => {
  const most = Math.floor(heapBytes / 256)
  if (text.length > 2 * most && bracketsOf(text).count > most) throw tooManyForHeap(most, "arrays and objects")
}

/** Each row takes a slot for each column, however little the text says. */
export const checkRoomForRows = (rows: number, columns: number): void => {
  const most = Math.floor(heapBytes / (256 + 16 * columns))
  if (rows > most) throw tooManyForHeap(most, "rows")
}

/** A search by json-p3 takes a copy of each array and object, and a node for each member of the one that it is in. */
export const checkRoomToSearch = (document: unknown): void => {
  let [containers, widest] = [0, 0]
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null || value instanceof JsonNumber) return
    const members = Array.isArray(value) ? value : Object.values(value)
    containers++
    widest = Math.max(widest, members.length)
    for (const member of members) visit(member)
  }
  visit(document)
  const most = Math.floor(heapBytes / 512)
  if (containers + widest > most) throw tooManyForHeap(most, "values for a JSON path to search")
}
