import { MAX_NESTING, nestedTooDeeply } from "../problem.ts"
import { JsonNumber, setField, withPlainNumbers } from "./JsonNumber.ts"
import { checkNesting, checkRoomToParse, endOfString } from "./limits.ts"

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y

/** Only a short number can occur millions of times in a text, so equal ones are one object. There are about 2,000. */
const shortNumbers = new Map<string, JsonNumber>()

const numberOf = (text: string): JsonNumber => {
  if (text.length > 3) return new JsonNumber(text)
  if (!shortNumbers.has(text)) shortNumbers.set(text, new JsonNumber(text))
  return shortNumbers.get(text) as JsonNumber
}

/** For a key such as "999" the engine sets aside a thousand slots, unless the object has had a far larger index. */
const makeSparse = (fields: Record<string, unknown>): void => {
  const index = 2 ** 30
  if (index in fields) return
  fields[index] = null
  delete fields[index]
}

const isSmallIndex = (key: string): boolean => key.length <= 4 && key.charCodeAt(0) <= 0x39 && /^\d+$/.test(key)

class ExactParser {
  readonly #text: string
  #at = 0

  constructor(text: string) {
    this.#text = text
  }

  document(): unknown {
    const value = this.#value(0)
    if (this.#peek() !== undefined) throw this.#expected("the end")
    return value
  }

  // The text stays out of the message, because it may hold a secret.
  #expected(what: string): Error {
    const place = this.#at < this.#text.length ? `at character ${this.#at + 1}` : "but the text ends"
    return new Error(`invalid JSON: expected ${what} ${place}`)
  }

  #peek(): string | undefined {
    let next = this.#text[this.#at]
    while (next === " " || next === "\n" || next === "\r" || next === "\t") next = this.#text[++this.#at]
    return next
  }

  #take(token: string): boolean {
    if (this.#peek() !== token) return false
    this.#at++
    return true
  }

  #value(depth: number): unknown {
    switch (this.#peek()) {
      case '"':
        return this.#string()
      case "{":
        return this.#object(depth + 1)
      case "[":
        return this.#array(depth + 1)
      case "t":
        return this.#word("true", true)
      case "f":
        return this.#word("false", false)
      case "n":
        return this.#word("null", null)
      default:
        return this.#number()
    }
  }

  #word(word: string, value: boolean | null): boolean | null {
    if (!this.#text.startsWith(word, this.#at)) throw this.#expected("a value")
    this.#at += word.length
    return value
  }

  #number(): JsonNumber {
    const start = this.#at
    NUMBER.lastIndex = start
    if (!NUMBER.test(this.#text)) throw this.#expected("a value")
    this.#at = NUMBER.lastIndex
    return numberOf(this.#text.slice(start, this.#at))
  }

  #string(): string {
    const text = this.#text
    const end = endOfString(text, this.#at)
    try {
      // Besides checking escapes, this copies: a slice would keep the whole body alive in a cache.
      const value: string = JSON.parse(text.slice(this.#at, end + 1))
      this.#at = end + 1
      return value
    } catch {
      throw this.#expected("a well-formed string")
    }
  }

  #array(depth: number): Array<unknown> {
    if (depth > MAX_NESTING) throw nestedTooDeeply()
    this.#at++
    const elements: Array<unknown> = []
    if (this.#take("]")) return elements
    do elements.push(this.#value(depth))
    while (this.#take(","))
    if (!this.#take("]")) throw this.#expected('"," or "]"')
    // An array that has grown has at least 16 spare slots, and its copy has none.
    return elements.length < 1024 ? elements.slice() : elements
  }

  #object(depth: number): Record<string, unknown> {
    if (depth > MAX_NESTING) throw nestedTooDeeply()
    this.#at++
    const fields: Record<string, unknown> = {}
    if (this.#take("}")) return fields
    do {
      if (this.#peek() !== '"') throw this.#expected("a field name")
      const key = this.#string()
      if (!this.#take(":")) throw this.#expected('":"')
      if (isSmallIndex(key)) makeSparse(fields)
      setField(fields, key, this.#value(depth))
    } while (this.#take(","))
    if (!this.#take("}")) throw this.#expected('"," or "}"')
    return fields
  }
}

/** Like `JSON.parse`, but each number is a `JsonNumber`. Throws on bad JSON and past the limits. */
export const parseExactJson = (text: string): unknown => {
  checkRoomToParse(text)
  return new ExactParser(text).document()
}

/** `JSON.parse` with the limit and the errors of `parseExactJson`. */
export const parseJson = (text: string): unknown => {
  checkNesting(text)
  checkRoomToParse(text)
  try {
    return JSON.parse(text)
  } catch {
    // The engine's message quotes the text; the exact parser's names the place.
    return withPlainNumbers(parseExactJson(text))
  }
}
