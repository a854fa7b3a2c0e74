import { stringifyJson } from "@http-connector/formats"

/** What `HttpResponse.make` takes. `{}` is a 200 with no body. */
export interface ResponseOptions {
  /** Default 200. */
  readonly status?: number | undefined
  /** Names in any letter case. Another response's `headers()` fit here. */
  readonly headers?: Readonly<Record<string, string | ReadonlyArray<string> | undefined>> | undefined
  /** Not compressed. Text is stored as UTF-8. */
  readonly body?: string | Uint8Array | undefined
  /** In place of `body`: a value to write as JSON. */
  readonly json?: unknown
}

type Header = readonly [name: string, value: string]

const refusal = (problem: string): TypeError => new TypeError(`HttpResponse.make: ${problem}`)

const listHeaders = (headers: NonNullable<ResponseOptions["headers"]>): Array<Header> => {
  if (typeof headers !== "object" || Symbol.iterator in headers) throw refusal("headers must be a plain object")
  return Object.entries(headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): Header => {
      if (typeof value !== "string") throw refusal(`the value of the header ${name} must be text`)
      return [name.toLowerCase(), value]
    })
  )
}

/** A charset that was copied from another response would garble the new text. */
const asUtf8 = ([name, value]: Header): Header =>
  name === "content-type" ? [name, value.replace(/charset\s*=\s*[^;]*/i, "charset=utf-8")] : [name, value]

/** Throws a `TypeError` for what is no response. */
export const responseParts = (options: ResponseOptions): readonly [number, ReadonlyArray<string>, Uint8Array] => {
  const { status = 200, json } = options
  if (!Number.isInteger(status) || status < 100 || status > 999) throw refusal("status must be a three-digit number")
  if (json !== undefined && options.body !== undefined) throw refusal("give body or json, not both")
  const headers = listHeaders(options.headers ?? {})
  if (json !== undefined && !headers.some(([name]) => name === "content-type")) {
    headers.push(["content-type", "application/json"])
  }
  const body = json === undefined ? (options.body ?? "") : stringifyJson(json)
  if (typeof body === "string") return [status, headers.flatMap(asUtf8), Buffer.from(body)]
  if (body instanceof Uint8Array) return [status, headers.flat(), body]
  throw refusal("body must be text or a Uint8Array; give other values as json")
}
