/** Writes JSON for values that a schema has already encoded, with the field names prepared once. */
import type { AST } from "effect/SchemaAST"
import { alternativesOf, fieldsOf } from "../schema/encodedSide.ts"
import { someNode } from "../schema/traverse.ts"
import { Program } from "../shape/Program.ts"
import { stringifyJson } from "./stringify.ts"

type Write = (value: unknown) => string

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/

// Up to this length a loop beats the cost of entering the regular expression engine.
const SHORT_TEXT = 12

const needsEscape = (text: string): boolean => {
  if (text.length > SHORT_TEXT) return NEEDS_ESCAPE.test(text)
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return true
  }
  return false
}

/** Text as it stands between the quotes of a JSON string. */
export const escaped = (text: string): string => (needsEscape(text) ? JSON.stringify(text).slice(1, -1) : text)

const isAbsent = (ast: AST): boolean =>
  ast._tag === "UndefinedKeyword" || (ast._tag === "Literal" && ast.literal === null)

const isString = (ast: AST): boolean =>
  ast._tag === "StringKeyword" || (ast._tag === "Literal" && typeof ast.literal === "string")

const isAlwaysPresent = (ast: AST): boolean =>
  alternativesOf(ast).every(({ _tag }) => /^(String|Number|Boolean)Keyword$|Literal$|^TupleType$/.test(_tag))

/** Code for the JSON of `x`, where `path` stands in for its place and so carries its depth. */
const valueCode = (ast: AST, x: string, path: ReadonlyArray<string>, program: Program): string => {
  const general = `(${x} === null ? "null" : ${program.refer(stringifyJson)}(${x}, ${program.refer(path)}))`
  const members = alternativesOf(ast).filter((member) => !isAbsent(member))
  if (members.every(isString))
    return `(typeof ${x} === "string" ? '"' + ${program.refer(escaped)}(${x}) + '"' : ${general})`
  const only = members.length === 1 ? members[0] : undefined
  if (only?._tag === "NumberKeyword") return `(Number.isFinite(${x}) ? "" + ${x} : ${general})`
  if (only?._tag === "BooleanKeyword") return `(${x} === true ? "true" : ${x} === false ? "false" : ${general})`
  const write = only && containerWriter(only, [...path, ""])
  return write ? `(typeof ${x} === "object" && ${x} !== null ? ${program.refer(write)}(${x}) : ${general})` : general
}

const structCode = (ast: AST, path: ReadonlyArray<string>, program: Program): string | undefined => {
  const fields = fieldsOf(ast)
  if (fields === undefined || fields.length === 0 || fields.some(({ name }) => name in Object.prototype))
    return undefined
  // Each piece costs an allocation, so the punctuation between two values is gathered into one constant.
  let pending = "{"
  let hasField = false
  const lines = ['let out = "", x;']
  for (const [index, { name, type, isOptional }] of fields.entries()) {
    const key = JSON.stringify(name)
    const isCertain = !isOptional && isAlwaysPresent(type)
    lines.push(`x = v[${key}];`)
    if (isCertain && (hasField || index === 0)) {
      const isQuoted = alternativesOf(type).every(isString)
      const label = `${pending}${hasField ? "," : ""}${key}:${isQuoted ? '"' : ""}`
      const value = isQuoted ? `${program.refer(escaped)}(x)` : valueCode(type, "x", path, program)
      lines.push(`out = out + ${JSON.stringify(label)} + ${value};`)
      pending = isQuoted ? '"' : ""
    } else {
      if (pending !== "") lines.push(`out += ${JSON.stringify(pending)};`)
      const [first, later] = [JSON.stringify(`${key}:`), JSON.stringify(`,${key}:`)]
      const label = hasField ? later : `(out.length > 1 ? ${later} : ${first})`
      lines.push(`if (x !== undefined) out = out + ${label} + ${valueCode(type, "x", path, program)};`)
      pending = ""
    }
    hasField ||= isCertain
  }
  return `${lines.join("\n")}\nreturn out + ${JSON.stringify(`${pending}}`)};`
}

const arrayCode = (ast: AST, path: ReadonlyArray<string>, program: Program): string | undefined => {
  const element =
    ast._tag === "TupleType" && ast.elements.length === 0 && ast.rest.length === 1 ? ast.rest[0] : undefined
  if (element === undefined) return undefined
  return `let out = "[";
    for (let i = 0; i < v.length; i++) {
      const x = v[i];
      out = (i === 0 ? out : out + ",") + ${valueCode(element.type, "x", path, program)};
    }
    return out + "]";`
}

const containerWriter = (ast: AST, path: ReadonlyArray<string>): Write | undefined => {
  const program = new Program()
  const code = structCode(ast, path, program) ?? arrayCode(ast, path, program)
  return code === undefined ? undefined : program.build<string>(code)
}

/** Gives what `stringifyJson` gives, for values on the encoded side of `ast`. */
export const compileJsonWriter = (ast: AST): Write => {
  if (someNode(ast, (node) => node._tag === "Suspend")) return stringifyJson
  const program = new Program()
  const write = program.build<string>(`return ${valueCode(ast, "v", [], program)};`)
  if (write === undefined) return stringifyJson
  return (value) => {
    try {
      return write(value)
    } catch {
      // The general writer fails too, and knows the place.
      return stringifyJson(value)
    }
  }
}
