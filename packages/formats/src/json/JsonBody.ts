import { isBlank, type Payload } from "../contract.ts"
import { parseExactJson, parseJson } from "./parse.ts"

/** Numbers other than short integers. It also finds some inside strings, which costs time and nothing else. */
const unusualNumber = /(?:^|[:,[])\s*(-?\d+[.eE][\d.eE+-]*|-?\d{16,}|-0)(?=\s*(?:[,}\]]|$))/g

const doublesKeepAllDigits = (text: string): boolean => {
  for (const [, number] of text.matchAll(unusualNumber)) {
    const value = Number(number)
    if (String(value) !== number || Math.abs(value) > Number.MAX_SAFE_INTEGER) return false
  }
  return true
}

/** A document can take thirty times the memory of its text, so a long text keeps only the one that was parsed last. */
const maxLengthKeptTwice = 2 ** 20

/** A text and what has been parsed from it, so that all its readers share the work. A blank text gives `undefined`. */
export class JsonBody {
  readonly text: string
  #plain: unknown = undefined
  #exact: unknown = undefined

  constructor(text: string) {
    this.text = text
  }

  get isParsed(): boolean {
    return this.#plain !== undefined || this.#exact !== undefined
  }

  /** As from `JSON.parse`. */
  plain(): unknown {
    if (this.#plain === undefined && !isBlank(this.text)) {
      if (this.text.length > maxLengthKeptTwice) this.#exact = undefined
      this.#plain = parseJson(this.text)
    }
    return this.#plain
  }

  /** Each number is a `JsonNumber`. */
  exact(): unknown {
    if (this.#exact === undefined && !isBlank(this.text)) {
      if (this.text.length > maxLengthKeptTwice) this.#plain = undefined
      this.#exact = parseExactJson(this.text)
    }
    return this.#exact
  }

  /** Has every digit. It is the plain document if that is at hand and has lost none. */
  lossless(): unknown {
    if (this.#exact === undefined && this.#plain !== undefined && doublesKeepAllDigits(this.text)) return this.#plain
    return this.exact()
  }

  /** For readers to whom numbers do not matter: whichever is at hand. */
  either(): unknown {
    return this.#exact ?? this.plain()
  }
}

/** A symbol, so that it is no part of a response's public face. */
export const sharedJson: unique symbol = Symbol("sharedJson")

interface SharingPayload extends Payload {
  [sharedJson]?(): JsonBody
}

/** The JSON of a payload. That of a response is shared by `classify`, the format and pagination. */
export const jsonBodyOf = (payload: SharingPayload): JsonBody => payload[sharedJson]?.() ?? new JsonBody(payload.text())
