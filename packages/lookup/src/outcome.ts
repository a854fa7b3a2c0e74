import type { DecodeError, FatalError, IgnoredError, RetryableError } from "@http-connector/core"

/** How a lookup fails. */
export type LookupError = RetryableError | FatalError | DecodeError

/** A response as it arrived. Outcomes hold one only under `keepResponse`. */
export interface KeptResponse {
  readonly headers: Readonly<Record<string, ReadonlyArray<string>>>
  /** The whole body of a failed lookup; empty otherwise. Unlike an error's, it is not searched for secrets. */
  readonly body: string
}

interface Answered {
  /** Absent when nothing was sent or no response arrived. */
  readonly status: number | undefined
  readonly response: KeptResponse | undefined
}

export interface Found<B> extends Answered {
  readonly _tag: "Found"
  readonly rows: readonly [B, ...Array<B>]
}

/** A success without a row, or a null key. */
export interface Missing extends Answered {
  readonly _tag: "Missing"
  /** The error that the body reports in place of its `root`. Such an answer is not cached. */
  readonly reportedError?: string | undefined
}

export interface Ignored extends Answered {
  readonly _tag: "Ignored"
  readonly error: IgnoredError
}

export interface Failed extends Answered {
  readonly _tag: "Failed"
  readonly error: LookupError
}

/** What came of looking up one key. */
export type LookupOutcome<B> = Found<B> | Missing | Ignored | Failed

export const nullKey: Missing = { _tag: "Missing", status: undefined, response: undefined }
