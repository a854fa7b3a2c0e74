import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"

/**
 * One client for each URL, kept through all of a contender's trials as a job keeps it. When the last one is collected,
 * V8 drops the code that it compiled for it, and a client for each trial would undo the warm-up.
 */
export const longLived = <A, E>(
  open: (url: string) => Effect.Effect<A, E, Scope.Scope>
): ((url: string) => Effect.Effect<A, E>) =>
  Effect.runSync(
    Effect.cachedFunction((url) => Effect.flatMap(Scope.make(), (scope) => Scope.extend(open(url), scope)))
  )
