import { isThrottling, retryAfterMillis } from "../retry/retryAfter.ts"
import { sleepUntil } from "../runtime/sleepUntil.ts"
import type { Runner } from "./Runner.ts"
import type { Send, Step } from "./Send.ts"

interface PauseContext {
  /** Until when, by origin. */
  readonly pauses: Map<string, number>
  readonly maxMillis: number
  readonly runner: Runner
  readonly now: () => number
}

/** After a 429 with `Retry-After` or a verdict with a time to wait, nothing goes to that origin until the time is up. */
export const withPause =
  ({ pauses, maxMillis, runner, now }: PauseContext): Step =>
  (next) => {
    const send: Send = (request, call, done) => {
      const { origin } = request
      const until = pauses.size === 0 ? undefined : pauses.get(origin)
      if (until !== undefined) {
        if (until > now()) {
          call.onHeld()
          return runner.run(call, sleepUntil(until), done, () => send(request, call, done))
        }
        pauses.delete(origin)
      }
      next(request, call, (result) => {
        if (result._tag !== "Halted" && isThrottling(call.response)) {
          const millis = Math.min(retryAfterMillis(call.response, now()), maxMillis)
          if (millis > 0) pauses.set(origin, Math.max(pauses.get(origin) ?? 0, now() + millis))
        }
        done(result)
      })
    }
    return send
  }
