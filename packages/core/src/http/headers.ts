import { invalidOption } from "@http-connector/formats"
import { reveal, type Secret } from "../options.ts"
import type { RequestHeaders } from "./HttpRequest.ts"

/** Headers as users give them: names in any letter case, and `undefined` for one to leave out. */
export type HeadersInput = Readonly<Record<string, Secret | undefined>>

const token = /^[!#$%&'*+.^_`|~0-9A-Za-z-]+$/
const fieldValue = /^[\t\x20-\x7e\x80-\xff]*$/
const setByTransport = new Set(["connection", "content-length", "expect", "keep-alive", "transfer-encoding", "upgrade"])

/** Checks headers and puts their names in lower case. An error never repeats a value. */
export const resolveHeaders = (option: string, input: HeadersInput | undefined): RequestHeaders => {
  const entries: Array<[string, string]> = []
  for (const [name, secret] of Object.entries(input ?? {})) {
    if (secret === undefined) continue
    if (!token.test(name)) throw invalidOption(option, `${JSON.stringify(name)} is not a header name`)
    const lowerCase = name.toLowerCase()
    if (setByTransport.has(lowerCase)) throw invalidOption(option, `the ${name} header is set by the HTTP client`)
    const value = reveal(secret, option)
    if (!fieldValue.test(value)) {
      throw invalidOption(option, `the value of ${name} holds a line break, a control character or non-Latin-1 text`)
    }
    entries.push([lowerCase, value])
  }
  return Object.fromEntries(entries)
}

export const resolveMethod = (option: string, method: string): string => {
  const upperCase = method.toUpperCase()
  if (token.test(method) && upperCase !== "CONNECT") return upperCase
  throw invalidOption(option, `${JSON.stringify(method)} is not a usable HTTP method`)
}
