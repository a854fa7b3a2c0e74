/** Reads the one login module of a `sasl.jaas.config`. */
import type { ValueType } from "@http-connector/sql"

export interface Login {
  /** The class's name without its package, since Flink's jars move Kafka's classes. */
  readonly module: string
  readonly settings: ReadonlyMap<string, string>
}

const opening = /^\s*([\w$.]+)\s+(?:required|requisite|sufficient|optional)\b/i
const setting = /\s*([\w.$-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s;"']+))/gsy

// Java's StreamTokenizer, which Kafka reads the text with, knows C's escapes.
const controls: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }

const withoutEscapes = (quoted: string): string =>
  quoted.replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, octal: string | undefined, letter: string) =>
    octal === undefined ? (controls[letter] ?? letter) : String.fromCharCode(Number.parseInt(octal, 8))
  )

export const jaasLogin: ValueType<Login> = {
  name: "JAAS login",
  example: 'PlainLoginModule required username="..." password="...";',
  parse: (value) => {
    const [head, className] = opening.exec(value) ?? []
    if (head === undefined || className === undefined) return undefined
    const settings = new Map<string, string>()
    let end = head.length
    for (const [whole, name = "", double, single, bare] of value.slice(end).matchAll(setting)) {
      settings.set(name, bare ?? withoutEscapes(double ?? single ?? ""))
      end += whole.length
    }
    if (!/^;?$/.test(value.slice(end).trim())) return undefined
    return { module: className.slice(className.lastIndexOf(".") + 1), settings }
  }
}
