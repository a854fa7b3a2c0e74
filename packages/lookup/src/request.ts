import {
  appendQuery,
  compileUrlTemplate,
  escapeUnsendable,
  type HttpRequest,
  makeRequest,
  outlineOf,
  type RequestHeaders,
  resolveHeaders,
  resolveMethod,
  reveal
} from "@http-connector/core"
import { compileEncode, invalidOption, numberFields } from "@http-connector/formats"
import { wireFields } from "./key.ts"
import type { LookupOptions } from "./options.ts"
import { encodeParameters } from "./parameters.ts"
import * as QueryCreator from "./QueryCreator.ts"

type Values = Readonly<Record<string, unknown>>

export interface RequestBuilder<K> {
  /** Absent when it varies by key. */
  readonly origin: string | undefined
  readonly keyFields: ReadonlyArray<string>
  /** Stands for the request in an error when a key cannot be made into one. */
  readonly outline: HttpRequest
  /** Throws an `Error` for a key that does not fit its schema or the URL. */
  readonly build: (key: K, recordHeaders: RequestHeaders | undefined) => HttpRequest
}

const queryStringOf = ({ parameters, queryString }: QueryCreator.Query): string => {
  if (parameters === undefined) return queryString ?? ""
  const encoded = encodeParameters(Object.keys(parameters))(parameters)
  return [encoded, queryString ?? ""].filter((part) => part !== "").join("&")
}

export const makeRequestBuilder = <K, B>(options: LookupOptions<K, B, unknown>, accept: string): RequestBuilder<K> => {
  const method = resolveMethod("method", options.method ?? "GET")
  const url = compileUrlTemplate("url", reveal(options.url, "url"))
  const configured = resolveHeaders("headers", options.headers)
  const fields = wireFields(options.key)
  const encodeKey = compileEncode(options.key) as (key: K) => Values

  const compileQuery = (): ((values: Values, key: K) => QueryCreator.Query) => {
    const creator =
      options.query ?? (method === "GET" || method === "HEAD" ? QueryCreator.parameters : QueryCreator.json)
    if (typeof creator === "function") {
      return (_values, key) => {
        const query = creator(key)
        if (query.queryString === undefined) return query
        return { ...query, queryString: escapeUnsendable(query.queryString).replaceAll("#", "%23") }
      }
    }
    const unknown = url.placeholders.find((name) => !fields.includes(name))
    if (unknown !== undefined) {
      throw invalidOption("url", `{${unknown}} is not a key field; the key has ${fields.join(", ")}`)
    }
    return creator.compile({
      fields,
      unplaced: fields.filter((field) => !url.placeholders.includes(field)),
      numbers: numberFields(options.key),
      contentType: configured["content-type"]
    })
  }
  const createQuery = compileQuery()

  const headersFor = (contentType: string | undefined, authorization: string | undefined): RequestHeaders => ({
    accept,
    ...resolveHeaders("query", { "content-type": contentType, authorization }),
    ...configured
  })
  // Nearly always the same for every key, and later steps do less for a headers object that they have seen.
  let last = { contentType: "" as string | undefined, authorization: "" as string | undefined, headers: configured }

  return {
    origin: url.origin,
    keyFields: fields,
    outline: outlineOf(method, url),
    build: (key, recordHeaders) => {
      const values = encodeKey(key)
      const query = createQuery(values, key)
      const { origin, path, authorization } = url.fill(
        query.placeholders === undefined ? values : { ...values, ...query.placeholders }
      )
      const contentType = query.body === undefined ? undefined : (query.contentType ?? "application/json")
      if (contentType !== last.contentType || authorization !== last.authorization) {
        last = { contentType, authorization, headers: headersFor(contentType, authorization) }
      }
      const headers = recordHeaders === undefined ? last.headers : { ...last.headers, ...recordHeaders }
      return makeRequest(method, origin, appendQuery(path, queryStringOf(query)), headers, query.body)
    }
  }
}
