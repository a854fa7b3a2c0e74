/** GraphQL servers report errors inside a 200. This reads them. */
import { isJsonObject } from "@http-connector/formats"
import type { HttpResponse } from "./http/HttpResponse.ts"
import type { Classify, Verdict } from "./http/verdict.ts"

/** Each list holds error codes in any letter case, and wins over the codes that are known without it. */
export interface ClassifyOptions {
  /** Renew the token. Known: `UNAUTHENTICATED`, `UNAUTHORIZED`. */
  readonly unauthorized?: ReadonlyArray<string> | undefined
  /** Pause all requests, then retry. Known: `THROTTLED`, `RATE_LIMITED`, `TOO_MANY_REQUESTS`. */
  readonly throttled?: ReadonlyArray<string> | undefined
  /** Known: `INTERNAL_SERVER_ERROR`, `SERVICE_UNAVAILABLE`, `TIMEOUT`. */
  readonly retryable?: ReadonlyArray<string> | undefined
  /** Are no failure, such as `NOT_FOUND`. None is known, since a sink would count such a record as delivered. */
  readonly ignored?: ReadonlyArray<string> | undefined
  /** Whether data that comes with errors is used, with null in the fields that failed. Default `false`. */
  readonly acceptPartialData?: boolean | undefined
}

const kinds = ["unauthorized", "throttled", "retryable", "ignored"] as const

type Kind = (typeof kinds)[number]

interface ReportedError {
  readonly kind: Kind | undefined
  readonly text: string
}

const knownCodes: ClassifyOptions = {
  unauthorized: ["UNAUTHENTICATED", "UNAUTHORIZED"],
  throttled: ["THROTTLED", "RATE_LIMITED", "TOO_MANY_REQUESTS"],
  retryable: ["INTERNAL_SERVER_ERROR", "SERVICE_UNAVAILABLE", "TIMEOUT"]
}

const errorsQuoted = 5

const member = (value: unknown, name: string): unknown => (isJsonObject(value) ? value[name] : undefined)

const readError = (error: unknown, kindOfCode: ReadonlyMap<string, Kind>): ReportedError => {
  // The specification has no codes. These are the places where servers put theirs.
  const code = member(member(error, "extensions"), "code") ?? member(error, "type") ?? member(error, "errorType")
  const message = member(error, "message") ?? error
  const text = typeof message === "string" ? message : JSON.stringify(message)
  if (typeof code !== "string" && typeof code !== "number") return { kind: undefined, text }
  return { kind: kindOfCode.get(String(code).toUpperCase()), text: `${text} (${code})` }
}

/** One result, or several for a batch of operations. None for a body that is not GraphQL's. */
const resultsOf = (response: HttpResponse): ReadonlyArray<Record<string, unknown>> => {
  try {
    const results = [response.json()].flat()
    return results.every(isJsonObject) ? results : []
  } catch {
    return []
  }
}

const hasData = ({ data }: Record<string, unknown>): boolean =>
  isJsonObject(data) && Object.values(data).some((value) => value !== null)

/** A verdict without a time leaves a `Retry-After` date to the request path, which has the clock. */
const throttleMillis = (response: HttpResponse): number | undefined => {
  const seconds = Number(response.header("retry-after") ?? 1)
  return seconds >= 0 ? seconds * 1000 : undefined
}

/** For the option `classify`. An error that has no known code is fatal, even beside data. */
export const classify = (options: ClassifyOptions = {}): Classify => {
  const kindOfCode = new Map(
    [knownCodes, options].flatMap((lists) =>
      kinds.flatMap((kind) => (lists[kind] ?? []).map((code) => [code.toUpperCase(), kind] as const))
    )
  )

  return (response): Verdict | undefined => {
    if (response.status === 401) return undefined
    const isSuccess = response.status >= 200 && response.status < 300
    const results = resultsOf(response)
    const errors = results.flatMap((result) => result.errors ?? []).map((error) => readError(error, kindOfCode))
    if (errors.length === 0) {
      const isAnswer = results.length > 0 && results.every(({ data }) => isJsonObject(data))
      return isSuccess && !isAnswer ? { verdict: "fatal", message: "the body has neither data nor errors" } : undefined
    }

    const failures = errors.filter(({ kind }) => kind !== "ignored")
    const message = (failures.length > 0 ? failures : errors)
      .slice(0, errorsQuoted)
      .map(({ text }) => text)
      .join("; ")
    if (failures.some(({ kind }) => kind === "unauthorized")) return { verdict: "unauthorized", message }
    if (failures.some(({ kind }) => kind === "throttled")) {
      return { verdict: "retryable", message, retryAfter: throttleMillis(response) }
    }
    // No verdict rather than "success", so that a page whose root is among the failed fields is not taken for the last.
    if (failures.length === 0) return results.some(hasData) ? undefined : { verdict: "ignored", message }
    if (options.acceptPartialData === true && results.every(hasData)) return undefined
    if (!isSuccess) return undefined
    return { verdict: failures.every(({ kind }) => kind === "retryable") ? "retryable" : "fatal", message }
  }
}
