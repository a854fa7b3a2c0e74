/** How SQL values look in a URL, a header or a form. */
import { stringifyJson } from "@http-connector/formats"
import type { SqlType } from "@http-connector/sql"
import { formatTime, javaText, type Printer, toJs } from "@http-connector/sql"

const asJson = (value: unknown): unknown => {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, entry]) => [key, asJson(entry)]))
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64")
  if (Array.isArray(value)) return value.map(asJson)
  return typeof value === "object" && value !== null ? asJson(new Map(Object.entries(value))) : value
}

/** Flink's text where that means something to a server. For values that are not NULL. */
export const keyText = (type: SqlType): Printer => {
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR":
      return (value) => value as string
    case "TIME":
      return (value) => formatTime(value as number)
    case "TIMESTAMP_LTZ":
      return javaText({ ...type, kind: "TIMESTAMP" })
    case "BINARY":
    case "VARBINARY":
      return (value) => asJson(value) as string
    case "ARRAY":
    case "MAP":
    case "MULTISET":
    case "ROW": {
      const plain = toJs(type)
      return (value) => stringifyJson(asJson(plain(value)))
    }
    default:
      return javaText(type)
  }
}
