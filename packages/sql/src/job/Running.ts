import type * as Deferred from "effect/Deferred"
import type { Ledger } from "../table/Ledger.ts"
import type { Progress } from "../table/Progress.ts"

/** What the statements of a running job share. */
export interface Running {
  readonly progress: Progress
  /** Done once the job is to stop its intake. */
  readonly stopped: Deferred.Deferred<void>
  /** Absent without checkpoints. */
  readonly ledger: Ledger | undefined
  readonly intervalMillis: number
  readonly drainMillis: number
}
