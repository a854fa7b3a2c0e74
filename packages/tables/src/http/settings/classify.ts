/** The options that judge a response by its body, as the library's `classify`. */
import {
  type Classify,
  type HttpResponse,
  isPresent,
  type StatusOptions,
  statusClassifier,
  type VerdictName
} from "@http-connector/core"
import { compileJsonPath, jsonBodyOf, stringifyJson } from "@http-connector/formats"
import { optional, text } from "@http-connector/sql"
import { checked } from "../../optionChecks.ts"
import type { SettingsContext } from "./reading.ts"

/** In the order in which they are tried. */
export const classifyOptions = {
  unauthorized: optional(
    "unauthorized-path",
    text,
    "A [JSON path](errors.md#in-sql) in the response. A match other than null, false or empty renews the token, as a 401 does"
  ),
  retryable: optional("retry-path", text, "Tried second: a match is retried"),
  ignored: optional(
    "ignored-path",
    text,
    "Tried third: a match gives a lookup no row, and counts as delivered for a sink"
  ),
  fatal: optional("error-path", text, "Tried last: a match makes a failure of a status that would succeed")
}

interface Rule {
  readonly verdict: VerdictName
  /** What makes the rule apply, if anything does. */
  readonly find: (document: unknown) => unknown
}

const unauthorizedStatus = 401

const finder = (path: string): Rule["find"] => {
  const select = compileJsonPath("path", path)
  const canMatchMany = Array.isArray(select(null))
  return (document) => {
    const found = select(document)
    return (canMatchMany ? (found as ReadonlyArray<unknown>) : [found]).find(isPresent)
  }
}

const documentOf = (response: HttpResponse): unknown => {
  try {
    return jsonBodyOf(response).either()
  } catch {
    // No path matches in what is no JSON, such as CSV rows or a gateway's page.
    return undefined
  }
}

export const readClassify = ({ own }: SettingsContext, status: StatusOptions): Classify | undefined => {
  const paths = own.read(classifyOptions)
  const rules = (Object.keys(classifyOptions) as Array<keyof typeof classifyOptions>).flatMap(
    (verdict): Array<Rule> => {
      const path = paths[verdict]
      return path === undefined ? [] : [{ verdict, find: checked(own, classifyOptions[verdict], () => finder(path)) }]
    }
  )
  if (rules.length === 0) return undefined
  const classOfStatus = statusClassifier(status)
  return (response) => {
    // A 401 nearly always has an error in its body, and must still renew the token.
    const document = response.status === unauthorizedStatus ? undefined : documentOf(response)
    if (document === undefined) return undefined
    for (const { verdict, find } of rules) {
      // Likewise a 503 must still be retried, and a listed 404 ignored.
      if (verdict === "fatal" && classOfStatus(response.status) !== "success") continue
      const found = find(document)
      if (found !== undefined) return { verdict, message: stringifyJson(found) }
    }
    return undefined
  }
}
