import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { RequestError } from "../errors.ts"
import type { SchemaOf } from "../format/contract.ts"

/** A record that could not be delivered, and why. It is plain data. */
export interface DeadLetter<A> {
  readonly record: A
  /** The error's message, which holds no secret. */
  readonly error: string
  /** A `FailureReason`. */
  readonly reason: string
  /** `null` when no response arrived. */
  readonly status: number | null
  /** How often the record was sent, in whatever batch. */
  readonly attempts: number
  /** In ISO form. */
  readonly at: string
}

/** Dead letters could not be written or read. */
export class DeadLetterError extends Data.TaggedError("DeadLetterError")<{ readonly message: string }> {}

/** Completes when the letters are safe. */
export type WriteLetters<A> = (letters: ReadonlyArray<DeadLetter<A>>) => Effect.Effect<void, DeadLetterError>

/** Where a sink's dead letters go. */
export interface Destination<A> {
  /** `schema` is the sink's, if it describes the whole record. */
  readonly open: (schema: SchemaOf<unknown> | undefined) => Effect.Effect<WriteLetters<A>, DeadLetterError, Scope.Scope>
}

export const toLetter = <A>(record: A, error: RequestError, attempts: number, now: number): DeadLetter<A> => ({
  record,
  error: error.message,
  reason: error.reason,
  status: error.status ?? null,
  attempts,
  at: new Date(now).toISOString()
})
