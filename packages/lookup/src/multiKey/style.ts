import { appendQuery, type HttpRequest } from "@http-connector/core"
import { formEscape, invalidOption, stringifyJson, valueText } from "@http-connector/formats"

/** How a list of keys is written into a request. */
export interface Style {
  readonly item: (encoded: unknown) => string
  /** What one more item adds to the URL's length. */
  readonly urlCost: (item: string) => number
  readonly write: (base: HttpRequest, items: ReadonlyArray<string>) => HttpRequest
}

// Escaping makes a key's own comma %2C, so only the separators are bare.
const inQuery = (start: string, separator: string): Style => ({
  item: (encoded) => formEscape(valueText(encoded)),
  urlCost: (item) => separator.length + item.length,
  write: (base, items) => ({ ...base, path: appendQuery(base.path, start + items.join(separator)) })
})

const inBody = (property: string | undefined): Style => ({
  item: (encoded) => stringifyJson(encoded),
  urlCost: () => 0,
  write: (base, items) => {
    const list = `[${items.join(",")}]`
    return {
      ...base,
      headers: { "content-type": "application/json", ...base.headers },
      body: property === undefined ? list : `{${JSON.stringify(property)}:${list}}`
    }
  }
})

export const resolveStyle = (style: string, parameter: string | undefined, field: string): Style => {
  if (parameter === "") throw invalidOption("batch.parameter", "expected a name")
  const start = `${formEscape(parameter ?? field)}=`
  if (style === "repeat") return inQuery(start, `&${start}`)
  if (style === "comma") return inQuery(start, ",")
  if (style === "json") return inBody(parameter)
  throw invalidOption("batch.style", 'expected "repeat", "comma" or "json"')
}
