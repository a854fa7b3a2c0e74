import type { Stage } from "../Stage.ts"
import { TextError } from "../TextError.ts"
import { inWords, type OptionNames, theOption, wording } from "../Wording.ts"
import { declare } from "./charset.ts"
import { type Declared, detectEncoding, isTooShortToTell } from "./detect.ts"
import { decoderFor } from "./encodings.ts"
import { Position } from "./Position.ts"
import type { Decode } from "./unicode.ts"

/** Bytes that are not valid in their encoding. */
export class BadBytesError extends TextError {}

export interface TextOptions {
  /** For a file without a byte-order mark. UTF-8 and UTF-16 need none. */
  readonly charset?: string | Declared | undefined
  /** Given where the user can set `charset`, so that the error on bytes that are not text says how. */
  readonly optionNames?: OptionNames | undefined
}

/** Makes text of bytes that arrive in pieces. */
export class TextDecoding implements Stage<Buffer, string> {
  readonly #options: TextOptions
  readonly #position = new Position()
  #head: Buffer = Buffer.alloc(0)
  #encoding = "utf-8"
  #decode: Decode | undefined
  #isAtStart = true

  constructor(options: TextOptions) {
    this.#options = options
  }

  push(bytes: Buffer, output: Array<string>): void {
    this.#take(bytes, false, output)
  }

  end(output: Array<string>): void {
    this.#take(Buffer.alloc(0), true, output)
  }

  #take(next: Buffer, isLast: boolean, output: Array<string>): void {
    let bytes = next
    if (this.#decode === undefined) {
      bytes = this.#head = Buffer.concat([this.#head, next])
      if (!isLast && isTooShortToTell(bytes)) return
      const { charset, optionNames } = this.#options
      this.#encoding = detectEncoding(
        bytes,
        typeof charset === "string" ? declare(charset) : charset,
        optionNames !== undefined
      )
      this.#decode = decoderFor(this.#encoding)
    }
    const decoded = this.#decode(bytes, isLast)
    const text = this.#isAtStart ? decoded.text.replace(/^\ufeff+/, "") : decoded.text
    if (text !== "") {
      this.#isAtStart = false
      this.#position.advance(text)
      output.push(text)
    }
    if (!decoded.isValid) throw this.#notText()
  }

  #notText(): TextError {
    const { line, column } = this.#position
    const { optionNames } = this.#options
    const hint = optionNames ? inWords(wording`, or name its encoding: ${theOption("charset")}`, optionNames) : ""
    const name = this.#encoding.toUpperCase()
    const problem = `the text is not valid ${name}. Save the file as UTF-8${hint}`
    return new BadBytesError(problem, line, column)
  }
}
