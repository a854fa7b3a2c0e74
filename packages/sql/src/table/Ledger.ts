import { isJsonObject } from "@http-connector/formats"
import type { CheckpointStore } from "@http-connector/pipeline"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { JobError } from "../errors.ts"
import { causedBy } from "./causedBy.ts"

/** What one source, sink or statement keeps in the job's checkpoint. */
export interface Memory {
  /** As JSON, from the last run. */
  readonly saved: unknown
  /** Goes into the next checkpoint that anyone saves. */
  readonly note: (state: unknown) => void
  readonly save: (state: unknown) => Effect.Effect<void, JobError>
  /** Saves what has been noted, where it does no harm if that fails. */
  readonly trySaveNoted: Effect.Effect<void>
  /** Whether an earlier run has saved a position for a source of the entry's statement. */
  readonly isResumed: boolean
}

/** A job's checkpoint, by entries such as `2.source.1`. */
export type Ledger = (entry: string) => Memory

export const openLedger = (
  store: CheckpointStore.CheckpointStore,
  job: string
): Effect.Effect<Ledger, JobError, Scope.Scope> =>
  Effect.map(Effect.mapError(store.open(job), causedBy), (lease): Ledger => {
    const entries: Record<string, unknown> = isJsonObject(lease.saved) ? { ...lease.saved } : {}
    const earlier = Object.keys(entries)
    const inTurn = Effect.unsafeMakeSemaphore(1).withPermits(1)
    const saveAll = inTurn(Effect.suspend(() => Effect.mapError(lease.save({ ...entries }), causedBy)))
    return (entry) => {
      const note = (state: unknown): void => {
        entries[entry] = state
      }
      return {
        saved: entries[entry],
        note,
        trySaveNoted: Effect.ignoreLogged(saveAll),
        isResumed: earlier.some((name) => name.startsWith(`${entry.split(".")[0]}.source.`)),
        save: (state) =>
          Effect.zipRight(
            Effect.sync(() => note(state)),
            saveAll
          )
      }
    }
  })
