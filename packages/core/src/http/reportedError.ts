/** The usual ways in which APIs report an error inside a successful response. */
import { isJsonObject, jsonBodyOf, stringifyJson } from "@http-connector/formats"
import type { HttpResponse } from "./HttpResponse.ts"

/** Whether a value of a parsed document is something other than null, false or empty. */
export const isPresent = (value: unknown): boolean => {
  if (Array.isArray(value)) return value.length > 0
  if (isJsonObject(value)) return Object.keys(value).length > 0
  return value !== undefined && value !== null && value !== false && value !== ""
}

/** Spares the parser nearly every reply that reports nothing. */
const mayReportError = /"errors?"\s*:\s*(?![\snf])|"ok"\s*:\s*false/

/** Many APIs say `"error": 0` or `"errors": 0` when all is well. */
const isError = (value: unknown): boolean =>
  isPresent(value) && (isJsonObject(value) || Array.isArray(value) || String(value) !== "0")

/** The members `errors`, `error` and `"ok": false` as JSON text, if a 2XX without a verdict has any. Not scrubbed. */
export const reportedError = (response: HttpResponse): string | undefined => {
  const { status, verdict, body } = response
  if (verdict !== undefined || status < 200 || status > 299 || body.length === 0) return undefined
  try {
    const json = jsonBodyOf(response)
    const document = json.isParsed || mayReportError.test(json.text) ? json.either() : undefined
    if (!isJsonObject(document)) return undefined
    if (document.errors === undefined && document.error === undefined && document.ok !== false) return undefined
    const members = Object.entries(document).filter(([name, value]) =>
      name === "ok" ? value === false : (name === "errors" || name === "error") && isError(value)
    )
    return members.length === 0 ? undefined : stringifyJson(Object.fromEntries(members))
  } catch {
    // What is no JSON reports nothing that we could read.
    return undefined
  }
}
