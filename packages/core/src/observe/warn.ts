import * as Effect from "effect/Effect"
import * as Runtime from "effect/Runtime"

/** Logs a warning from outside any Effect. */
export type Warn = (message: string) => void

/** It logs at once, since a fiber of the connector's scope would not get to run if that scope closed next. */
export const makeWarn: Effect.Effect<Warn> = Effect.map(Effect.runtime<never>(), (runtime) => (message) => {
  Runtime.runFork(runtime, Effect.logWarning(message), { immediate: true })
})
