/** What the answer to a request means for its keys. */
import type { Call } from "@http-connector/core"
import type { FetchResult } from "../fetch.ts"
import type { Found, Missing } from "../outcome.ts"
import type { Gathering } from "./plan.ts"

/** Each key's share of an answer. Nobody asks for the share of a key that was not asked for. */
export const shares = <B>(answer: Found<B>, idOfRow: (row: B) => string): ((id: string) => FetchResult<B>) => {
  const { status, response } = answer
  const byId = new Map<string, [B, ...Array<B>]>()
  for (const row of answer.rows) {
    const id = idOfRow(row)
    const rows = byId.get(id)
    if (rows === undefined) byId.set(id, [row])
    else rows.push(row)
  }
  const missing: Missing = { _tag: "Missing", status, response }
  return (id) => {
    const rows = byId.get(id)
    return rows === undefined ? missing : { _tag: "Found", rows, status, response }
  }
}

/** An ignored answer counts too, or one bad key would leave the others without their rows. */
export const isRefusedForContent = <B>(
  result: FetchResult<B>,
  { response }: Call,
  { splitOn, hasClassify }: Gathering<B>
): boolean => {
  if (response === undefined || !splitOn.has(response.status)) return false
  if (result._tag === "Ignored") return true
  // Without `classify` the error may well be a rate limit, which more requests would make worse.
  if (result._tag === "Missing") return hasClassify && result.reportedError !== undefined
  if (result._tag !== "Failed" || result.error._tag === "DecodeError") return false
  return result.error.reason === "Status" || response.verdict?.name === "fatal"
}

export const isUndecoded = <B>(result: FetchResult<B>): boolean =>
  result._tag === "Failed" && result.error._tag === "DecodeError"
