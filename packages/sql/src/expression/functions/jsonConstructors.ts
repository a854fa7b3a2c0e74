import { isJsonObject, parseExactJson, stringifyJson } from "@http-connector/formats"
import { jsonValueWriter } from "../../types/jsonShape.ts"
import { isNested, isText } from "../../types/kinds.ts"
import { STRING } from "../../types/SqlType.ts"
import { ValueProblem } from "../../types/ValueProblem.ts"
import type { Bound } from "../Bound.ts"
import { type CallSite, fail, refuse } from "../CallSite.ts"
import { applied, derived, evaluators } from "../closures.ts"
import { anyValue, type FunctionTable, repeated, signature } from "../Signature.ts"

const objectText = (members: Iterable<readonly [string, string]>): string => {
  const sorted = Array.from(members).sort(([a], [b]) => (a < b ? -1 : 1))
  return `{${sorted.map(([key, json]) => `${JSON.stringify(key)}:${json}`).join(",")}}`
}

/** Flink's JSON constructors write the keys of an object in order. */
const sortedJson = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(sortedJson).join(",")}]`
  if (!isJsonObject(value)) return stringifyJson(value)
  return objectText(Object.entries(value).map(([key, member]) => [key, sortedJson(member)]))
}

const asJson = (value: Bound, call: CallSite): Bound => {
  if (value.type.kind === "NULL") return value
  const write = jsonValueWriter(value.type, { timestampFormat: "ISO-8601", tablePlace: call.place })
  if (!isNested(value.type)) return applied(STRING, [value], write)
  return applied(STRING, [value], (nested) => {
    try {
      return sortedJson(parseExactJson(write(nested)))
    } catch (error) {
      if (error instanceof ValueProblem) fail(call, `${call.name} got a MAP with a NULL key, which JSON cannot hold`)
      throw error
    }
  })
}

/** The JSON text of an argument. What another constructor gives is JSON already. */
const memberAt = (value: Bound, index: number, call: CallSite): Bound => {
  const operand = call.operands[index]
  return operand?.kind === "Call" && /^JSON_(OBJECT|ARRAY)$/.test(operand.name) ? value : asJson(value, call)
}

export const jsonConstructors: FunctionTable = {
  JSON_STRING: signature([anyValue], ([value], call) => ({ ...asJson(value, call), type: STRING })),
  JSON_ARRAY: signature([repeated(anyValue)], (args, call) => {
    const items = evaluators(args.map((value, index) => memberAt(value, index, call)))
    const ifNull = call.json.onNull === "NULL" ? "null" : []
    return derived(STRING, args, (row) => `[${items.flatMap((item) => item(row) ?? ifNull).join(",")}]`)
  }),
  JSON_OBJECT: signature([repeated(anyValue)], (args, call) => {
    const members = args.flatMap((key, index) => {
      const value = args[index + 1]
      if (index % 2 === 1 || value === undefined) return []
      if (!isText(key.type)) refuse(call, "The keys of JSON_OBJECT must be strings")
      return [{ key: key.evaluate, json: memberAt(value, index + 1, call).evaluate }]
    })
    return derived(STRING, args, (row) => {
      const object = new Map<string, string>()
      for (const member of members) {
        const key = (member.key(row) as string | null) ?? fail(call, "A key of JSON_OBJECT is NULL")
        const json = member.json(row) as string | null
        if (json !== null || call.json.onNull !== "ABSENT") object.set(key, json ?? "null")
      }
      return objectText(object)
    })
  })
}
