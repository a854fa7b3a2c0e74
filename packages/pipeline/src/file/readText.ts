import {
  type Decode,
  decoderFor,
  encodingNamed,
  isTooShortToTell,
  markedEncoding,
  Position,
  type Stage,
  unmarkedUtf16
} from "@http-connector/formats"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { FileError } from "../FileError.ts"
import { through } from "../runStage.ts"
import { inputName } from "../systemError.ts"
import { type InputFile, readBytes } from "./readBytes.ts"

export interface TextOptions {
  /** For a file without a byte-order mark. UTF-8 and UTF-16 need none. */
  readonly charset?: string | undefined
  /** How the user would set `charset`, for the error on bytes that are not text. */
  readonly charsetHint?: string | undefined
}

/** The one place where a file's bytes become text. */
export class TextDecoding implements Stage<Buffer, string> {
  readonly #file: string
  readonly #options: TextOptions
  readonly #position = new Position()
  #head: Buffer = Buffer.alloc(0)
  #encoding = "utf-8"
  #decode: Decode | undefined
  #isAtStart = true

  constructor(file: string, options: TextOptions) {
    this.#file = file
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
      this.#encoding = this.#encodingOf(bytes)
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

  #encodingOf(head: Buffer): string {
    const { charset } = this.#options
    const refuse = (problem: string): FileError => new FileError({ file: this.#file, problem })
    const named = charset === undefined ? undefined : encodingNamed(charset)
    if (charset !== undefined && named === undefined) throw refuse(`the charset '${charset}' is unknown`)
    if (head.toString("latin1", 0, 4) === "PK\x03\x04")
      throw refuse("this is a zip archive or a spreadsheet, not text. Unpack it, or save it as CSV")
    const marked = markedEncoding(head)
    if (marked === "utf-32") throw refuse("UTF-32 is not supported. Save the file as UTF-8")
    const leavesOrderOpen = charset === undefined || /^utf-16$/i.test(charset)
    return marked ?? (leavesOrderOpen ? unmarkedUtf16(head) : undefined) ?? named ?? "utf-8"
  }

  #notText(): FileError {
    const { line, column } = this.#position
    const hint = this.#options.charsetHint === undefined ? "" : `, or name its encoding: ${this.#options.charsetHint}`
    const problem = `the text is not valid ${this.#encoding.toUpperCase()}. Save the file as UTF-8${hint}`
    return new FileError({ file: this.#file, line, column, code: "CHARSET", problem })
  }
}

/** A file's text, in pieces as it arrives. */
export const readText = (input: InputFile, options: TextOptions = {}): Stream.Stream<string, FileError> =>
  through(readBytes(input), () => new TextDecoding(inputName(input.path), options), inputName(input.path))

/** The whole text of a small file, or of standard input for `-`. `maxBytes` is 16 MiB unless given. */
export const readTextFile = (
  path: string,
  options: TextOptions & { readonly maxBytes?: number | undefined } = {}
): Effect.Effect<string, FileError> =>
  Effect.suspend(() => {
    const { maxBytes = 16 * 2 ** 20 } = options
    const file = inputName(path)
    let size = 0
    const limited = Stream.tap(readBytes({ path }), (bytes) => {
      size += bytes.length
      return size > maxBytes
        ? new FileError({ file, problem: `larger than the limit of ${maxBytes} bytes` })
        : Effect.void
    })
    return Stream.mkString(through(limited, () => new TextDecoding(file, options), file))
  })
