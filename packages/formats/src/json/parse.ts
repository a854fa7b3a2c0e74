import { MAX_NESTING, nestedTooDeeply } from "../problem.ts"
import { JsonNumber, setField, withPlainNumbers } from "./JsonNumber.ts"

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const QUOTE = 0x22
const BACKSLASH = 0x5c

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
    return new JsonNumber(this.#text.slice(start, this.#at))
  }

  #string(): string {
    const text = this.#text
    let end = this.#at + 1
    while (end < text.length && text.charCodeAt(end) !== QUOTE) end += text.charCodeAt(end) === BACKSLASH ? 2 : 1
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
    return elements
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
      setField(fields, key, this.#value(depth))
    } while (this.#take(","))
    if (!this.#take("}")) throw this.#expected('"," or "}"')
    return fields
  }
}

/** Like `JSON.parse`, but each number is a `JsonNumber`. Throws on bad JSON and past the nesting limit. */
export const parseExactJson = (text: string): unknown => new ExactParser(text).document()

// Runs before parsing, since `JSON.parse` takes seconds over megabytes of opening brackets.
const checkNesting = (text: string): void => {
  let depth = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      at++
      while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1
    } else if (code === 0x5b || code === 0x7b) {
      if (++depth > MAX_NESTING) throw nestedTooDeeply()
    } else if (code === 0x5d || code === 0x7d) depth--
  }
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

/** `JSON.parse` with the limit and the errors of `parseExactJson`. */
export const parseJson = (text: string): unknown => {
  if (text.length > 2 * MAX_NESTING && hasManyBrackets(text)) checkNesting(text)
  try {
    return JSON.parse(text)
  } catch {
    // The engine's message quotes the text; the exact parser's names the place.
    return withPlainNumbers(parseExactJson(text))
  }
}
