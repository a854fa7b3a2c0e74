import { compileJsonPath, isJsonObject, parseExactJson, stringifyJson } from "@http-connector/formats"
import type { JsonBehaviour } from "../../syntax/ast.ts"
import { isText } from "../../types/kinds.ts"
import { type Row, type SqlType, STRING, type Value } from "../../types/SqlType.ts"
import type { Bound } from "../Bound.ts"
import { type CallSite, castTo, fail, refuse, shownType } from "../CallSite.ts"
import { converterOf } from "../casts.ts"
import { constant, derived } from "../closures.ts"
import { quoted } from "../coerce.ts"
import { compiled, type Reject } from "../compiled.ts"
import { type FunctionTable, signature, text } from "../Signature.ts"
import { BOOLEAN } from "../typing.ts"

/** `undefined` for text that is not JSON. */
const parse = (source: string): unknown => {
  try {
    return parseExactJson(source)
  } catch {
    return undefined
  }
}

const isScalar = (value: unknown): boolean => !Array.isArray(value) && !isJsonObject(value)

/** The part of a path before its first wildcard, filter or descent. */
const singularStart = /^(?:'[^']*'|"[^"]*"|[^'"])*?(?=\.\.|\.\*|\[\s*[*?])/

const selectorOf = (path: string, isStrict: boolean, reject: Reject): ((document: unknown) => unknown) => {
  // Flink also takes `a.b` and `$.a.[0]`.
  const rooted = (path.startsWith("$") ? path : `$.${path}`).replace(/('[^']*')|(?<!\.)\.(?=\[)/g, "$1")
  try {
    const select = compileJsonPath("path", rooted)
    const start = isStrict ? singularStart.exec(rooted)?.[0] : undefined
    if (start === undefined) return select
    const selectStart = compileJsonPath("path", start.trimEnd())
    return (document) => (selectStart(document) === undefined ? undefined : select(document))
  } catch {
    return reject(`${quoted(path)} is not a JSON path such as '$.a.b[0]'`)
  }
}

/** Why a path gave no result. In lax mode that counts as ON EMPTY, and in strict mode as ON ERROR. */
class Miss {
  readonly reason: string
  readonly isError: boolean

  constructor(reason: string, isError: boolean) {
    this.reason = reason
    this.isError = isError
  }
}

const words: Readonly<Record<string, Value>> = { TRUE: true, FALSE: false, "EMPTY ARRAY": "[]", "EMPTY OBJECT": "{}" }

/** What a clause gives, or nothing for ERROR. */
const fallbackOf = ({ word, value }: JsonBehaviour, type: SqlType, call: CallSite): Bound | undefined => {
  if (word === "ERROR") return undefined
  if (value !== undefined) return castTo(call, call.bind(value), type)
  if (type.kind !== "ARRAY") return constant(type, words[word] ?? null)
  if (word === "EMPTY OBJECT") refuse(call, "An ARRAY cannot be an EMPTY OBJECT")
  return constant(type, word === "EMPTY ARRAY" ? [] : null)
}

/** `read` turns what the path found into the result. */
const atPath = (
  [document, path]: readonly [Bound, Bound],
  call: CallSite,
  type: SqlType,
  read: (found: unknown, isStrict: boolean) => Value | Miss,
  otherwise: JsonBehaviour = { word: "NULL" }
): Bound => {
  const lookup = compiled(type, [document], path, call, (source, reject) => {
    const [, mode = "strict", rest = ""] = /^\s*(?:(lax|strict)\s+)?(.*)$/is.exec(source) ?? []
    const isStrict = mode.toLowerCase() === "strict"
    const select = selectorOf(rest.trim(), isStrict, reject)
    const find = (input: string): Value | Miss => {
      const parsed = parse(input)
      if (parsed === undefined) return new Miss("the text is not JSON", isStrict)
      if (parsed === null) return new Miss("the document is null", true)
      const found = select(parsed) ?? null
      return found === null ? new Miss(`there is nothing at ${quoted(source)}`, isStrict) : read(found, isStrict)
    }
    // A `Miss` gets no further than the closure below.
    return find as (input: string) => Value
  })
  const onEmpty = fallbackOf(call.json.onEmpty ?? otherwise, type, call)
  const onError = fallbackOf(call.json.onError ?? otherwise, type, call)
  return derived(type, [lookup, onEmpty ?? lookup, onError ?? lookup], (row) => {
    const result: Value | Miss = lookup.evaluate(row)
    if (!(result instanceof Miss)) return result
    return ((result.isError ? onError : onEmpty) ?? fail(call, `${call.name} failed: ${result.reason}`)).evaluate(row)
  })
}

const jsonValue = signature([text, text], (args, call) => {
  const type = call.json.returning ?? STRING
  const convert =
    converterOf(STRING, type, call.context.timeZone) ?? refuse(call, `JSON_VALUE cannot return ${shownType({ type })}`)
  return atPath(args, call, type, (found, isStrict) => {
    if (!isScalar(found)) return new Miss("the value is an object or an array", isStrict)
    return convert(String(found) as never) ?? new Miss(`${quoted(String(found))} is no ${shownType({ type })}`, true)
  })
})

const asTexts = (items: ReadonlyArray<unknown>): Row =>
  items.map((item) => (item === null ? null : isScalar(item) ? String(item) : stringifyJson(item)))

const jsonQuery = signature([text, text], (args, call) => {
  const { returning: type = STRING, wrapper } = call.json
  if (!isText(type.kind === "ARRAY" ? type.element : type)) refuse(call, "JSON_QUERY returns STRING or ARRAY<STRING>")
  return atPath(args, call, type, (found, isStrict) => {
    const value = wrapper === "UNCONDITIONAL" || (wrapper === "CONDITIONAL" && !Array.isArray(found)) ? [found] : found
    if (isScalar(value)) return new Miss("the value is not an object or an array", isStrict)
    if (type.kind !== "ARRAY") return stringifyJson(value)
    return Array.isArray(value) ? asTexts(value) : new Miss("the value is not an array", true)
  })
})

const shapes: Readonly<Record<string, (value: unknown) => boolean>> = {
  OBJECT: isJsonObject,
  ARRAY: Array.isArray,
  SCALAR: isScalar
}

export const jsonFunctions: FunctionTable = {
  JSON_VALUE: jsonValue,
  JSON_QUERY: jsonQuery,
  JSON_EXISTS: signature([text, text], (args, call) => atPath(args, call, BOOLEAN, () => true, { word: "FALSE" })),
  "IS JSON": signature([text], ([value], call) => {
    const hasShape = shapes[call.keyword ?? ""] ?? (() => true)
    return derived(BOOLEAN, [value], (row) => {
      const parsed = parse((value.evaluate(row) as string | null) ?? "")
      return parsed !== undefined && hasShape(parsed)
    })
  })
}
