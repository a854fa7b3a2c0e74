import {
  type Address,
  compileUrlTemplate,
  type HttpRequest,
  outlineOf,
  parseAddress,
  type RequestHeaders,
  resolveHeaders,
  resolveMethod,
  reveal
} from "@http-connector/core"
import { nearestName, recordFields, type SchemaOf } from "@http-connector/formats"
import type { SinkOptions } from "./options.ts"

/** A request without its body. Records share a batch only if their targets have the same `id`. */
export interface Target extends Omit<HttpRequest, "body"> {
  readonly id: string
  readonly partition?: string | undefined
}

export interface Targets<A> {
  /** Absent when it varies by record. */
  readonly origin: string | undefined
  /** The names in the URL's braces. */
  readonly placeholders: ReadonlyArray<string>
  /** Present when nothing varies by record. */
  readonly fixed: Target | undefined
  /** Stands for the request in an error when a record has no target. */
  readonly outline: HttpRequest
  /** Throws an `Error` for a record that gives no valid URL, method or headers. */
  readonly of: (record: A) => Target
}

export const makeTargets = <A>({ url, method = "POST", headers, rateLimitKey }: SinkOptions<A>): Targets<A> => {
  const template = typeof url === "function" ? undefined : compileUrlTemplate("url", reveal(url, "url"))
  const fixedMethod = typeof method === "function" ? undefined : resolveMethod("method", method)
  const fixedHeaders = typeof headers === "function" ? undefined : resolveHeaders("headers", headers)

  const addressOf = (record: A): Address =>
    template?.fill(record as Readonly<Record<string, unknown>>) ?? parseAddress((url as (record: A) => string)(record))

  const targetOf = (record: A): Target => {
    const { origin, path, authorization } = addressOf(record)
    const verb = fixedMethod ?? resolveMethod("method", (method as (record: A) => string)(record))
    const own = typeof headers === "function" ? resolveHeaders("headers", headers(record)) : fixedHeaders
    const all: RequestHeaders = authorization === undefined ? (own ?? {}) : { authorization, ...own }
    const id = `${verb} ${origin}${path} ${all === fixedHeaders ? "" : JSON.stringify(all)}`
    return { id, method: verb, origin, path, headers: all }
  }

  const isFixed = template?.placeholders.length === 0 && fixedMethod !== undefined && fixedHeaders !== undefined
  const fixed = isFixed ? targetOf(undefined as A) : undefined
  const plain = fixed === undefined ? targetOf : (): Target => fixed
  const partitioned = (record: A): Target => {
    const target = plain(record)
    const partition = String(rateLimitKey?.(record))
    return { ...target, partition, id: JSON.stringify(partition) + target.id }
  }
  return {
    origin: template?.origin,
    placeholders: template?.placeholders ?? [],
    fixed,
    outline: outlineOf(fixedMethod ?? "(the record's method)", template),
    of: rateLimitKey === undefined ? plain : partitioned
  }
}

/** They are not refused, since a field that only routes a record may be left out of the schema so that it is not sent. */
export const placeholderWarnings = (placeholders: ReadonlyArray<string>, schema: SchemaOf<unknown>): Array<string> => {
  const fields = placeholders.length === 0 ? undefined : recordFields(schema)
  if (fields === undefined) return []
  return placeholders
    .filter((name) => !fields.includes(name))
    .map((name) => {
      const nearest = nearestName(name, fields)
      const hint = nearest === undefined ? "" : `. Did you mean {${nearest}}?`
      return `The sink's URL has {${name}}, which is no field of its schema. A record without it cannot be delivered${hint}`
    })
}
