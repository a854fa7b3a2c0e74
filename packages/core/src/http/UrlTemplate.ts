import { invalidOption, messageOf } from "@http-connector/formats"
import * as Option from "effect/Option"
import { type Address, escapeUnsendable, parseAddress, parseBase, splitUrl } from "./address.ts"
import { formEscape, pathEscape, valueText } from "./escape.ts"
import type { HttpRequest } from "./HttpRequest.ts"

type Values = Readonly<Record<string, unknown>>
type Fill = (values: Values) => string

/** A URL with `{placeholders}`, taken apart once so that filling it is only escaping and joining. */
export interface UrlTemplate {
  readonly placeholders: ReadonlyArray<string>
  /** Absent when a placeholder decides it. */
  readonly origin: string | undefined
  /** The URL as it was written, less its user part. */
  readonly outline: Pick<Address, "origin" | "path">
  /** Throws an `Error` for a value that is missing or that would change the URL's structure. */
  readonly fill: (values: Values) => Address
}

const placeholder = /\{\{([\p{L}\p{N}_$][\p{L}\p{N}_$.-]*)\}\}|\{([\p{L}\p{N}_$][\p{L}\p{N}_$.-]*)\}/gu

const placeholdersIn = (text: string): Array<string> =>
  Array.from(text.matchAll(placeholder), (match) => (match[1] ?? match[2]) as string)

const textOf = (values: Values, name: string): string => {
  const field = values[name]
  // A sink fills its URL from records that are not encoded, and those of a left join hold an Option.
  const value = Option.isOption(field) ? Option.getOrUndefined(field) : field
  if (value === undefined || value === null) throw new Error(`there is no value for {${name}} in the URL`)
  return valueText(value)
}

const compileText = (text: string, escapeValue: (value: string, name: string) => string): Fill => {
  const names = placeholdersIn(text)
  const [head = "", ...tails] = text.split(placeholder).filter((_, index) => index % 3 === 0)
  return (values) => {
    let filled = head
    for (let i = 0; i < names.length; i++) {
      const name = names[i] as string
      filled += escapeValue(textOf(values, name), name) + tails[i]
    }
    return filled
  }
}

const hostLabel = (value: string, name: string): string => {
  if (/^[A-Za-z0-9-]+$/.test(value)) return value
  throw new Error(`{${name}} is part of the host, so it may hold only letters, digits and hyphens`)
}

const compileSegment = (segment: string): Fill => {
  const fill = compileText(escapeLiterals(segment), pathEscape)
  return (values) => {
    const filled = fill(values)
    // No escape helps here: servers read %2E%2E as "..", and an empty segment names the collection.
    if (filled === "" || filled === "." || filled === "..") {
      throw new Error(`${segment} would be "${filled}", which would change the URL's path`)
    }
    return filled
  }
}

const escapeLiterals = (text: string): string =>
  text
    .split(placeholder)
    .map((part, index) => (index % 3 === 0 ? escapeUnsendable(part) : part === undefined ? "" : `{${part}}`))
    .join("")

const compilePath = (pathAndQuery: string): Fill => {
  const queryStart = pathAndQuery.includes("?") ? pathAndQuery.indexOf("?") : pathAndQuery.length
  const parts: Array<string | Fill> = []
  let literal = ""
  for (const segment of pathAndQuery.slice(1, queryStart).split("/")) {
    literal += "/"
    if (placeholdersIn(segment).length === 0) literal += escapeUnsendable(segment)
    else {
      parts.push(literal, compileSegment(segment))
      literal = ""
    }
  }
  parts.push(literal, compileText(escapeLiterals(pathAndQuery.slice(queryStart)), formEscape))
  return (values) => {
    let filled = ""
    for (const part of parts) filled += typeof part === "string" ? part : part(values)
    return filled
  }
}

const compile = (url: string): UrlTemplate => {
  const placeholders = [...new Set(placeholdersIn(url.replace(/#.*/s, "")))]
  const [only] = placeholders
  if (only === undefined) {
    const address = parseAddress(url)
    return { placeholders, origin: address.origin, outline: address, fill: () => address }
  }
  if (url === `{${only}}` || url === `{{${only}}}`) {
    const outline = { origin: url, path: "" }
    return { placeholders, origin: undefined, outline, fill: (values) => parseAddress(textOf(values, only)) }
  }
  const [base, path] = splitUrl(url)
  const fillPath = compilePath(path)
  const outline = { origin: base.replace(/\/\/.*@/s, "//"), path }
  if (placeholdersIn(base).length > 0) {
    const fillBase = compileText(base, hostLabel)
    const fill = (values: Values): Address => ({ ...parseBase(fillBase(values)), path: fillPath(values) })
    return { placeholders, origin: undefined, outline, fill }
  }
  const { origin, authorization } = parseBase(base)
  return { placeholders, origin, outline, fill: (values) => ({ origin, authorization, path: fillPath(values) }) }
}

export const compileUrlTemplate = (option: string, url: string): UrlTemplate => {
  try {
    return compile(url)
  } catch (thrown) {
    throw invalidOption(option, messageOf(thrown))
  }
}

/** Stands in an error for a request that could not be built. */
export const outlineOf = (method: string, url: UrlTemplate | undefined): HttpRequest => ({
  method,
  origin: url?.outline.origin ?? "(the record's URL)",
  path: url?.outline.path ?? "",
  headers: {},
  body: undefined
})
