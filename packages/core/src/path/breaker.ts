import * as Effect from "effect/Effect"
import { constVoid } from "effect/Function"
import type { HttpRequest } from "../http/HttpRequest.ts"
import type { Circuit } from "../limit/Circuit.ts"
import { isThrottling } from "../retry/retryAfter.ts"
import { LinkedList } from "../runtime/LinkedList.ts"
import { sleepUntil } from "../runtime/sleepUntil.ts"
import type { Fail } from "./failure.ts"
import type { Runner } from "./Runner.ts"
import { aborted, Call, type Done, type Result, type Send, type Step } from "./Send.ts"

interface Held {
  readonly request: HttpRequest
  readonly call: Call
  readonly done: Done
}

const isOutage = (result: Result, call: Call): boolean =>
  result._tag === "RetryableError" && !isThrottling(call.response)

/** During an outage, lets one probe through at a time. A held request uses up none of its retries. */
export const withBreaker =
  (circuit: Circuit, fail: Fail, runner: Runner, now: () => number): Step =>
  (next) => {
    const held = new LinkedList<Held>()
    let probeIsDue = false

    const takeHeld = (): Held | undefined => {
      const first = held.shift()
      if (first !== undefined) first.call.onAbort = undefined
      return first
    }

    /** Each decides anew, and one that is held again goes to the back. */
    const reconsider = (act: Send = send): void => {
      for (let count = [...held].length; count > 0; count--) {
        const waiter = takeHeld()
        if (waiter !== undefined) act(waiter.request, waiter.call, waiter.done)
      }
    }

    const probeAfter = (millis: number, log: Effect.Effect<void>): void =>
      runner.run(
        new Call(),
        Effect.zipRight(log, sleepUntil(now() + millis)),
        () => reconsider((_request, _call, done) => done(aborted)),
        () => {
          probeIsDue = true
          reconsider()
        }
      )

    const attempt = (request: HttpRequest, call: Call, done: Done, isProbe: boolean): void =>
      next(request, call, (result) => {
        if (result._tag !== "Halted" && isOutage(result, call)) {
          if (isProbe) probeAfter(circuit.probeMillis, Effect.void)
          else if (circuit.onFailure(now())) {
            probeAfter(circuit.probeMillis, Effect.logWarning(`The circuit is open after ${(result as Error).message}`))
          }
          if (circuit.holds(now()) && !call.abandoned && !runner.closed) return hold(request, call, done)
        } else if (result._tag !== "Halted" && result.status !== undefined) {
          circuit.onAnswer(isProbe)
          if (isProbe) runner.run(new Call(), Effect.logInfo("The circuit is closed again"), constVoid, constVoid)
        } else if (isProbe) probeAfter(0, Effect.void)
        done(result)
        if (isProbe && !circuit.isOpen) reconsider()
      })

    const hold: Send = (request, call, done) => {
      const place = held.push({ request, call, done })
      call.onHeld()
      call.onAbort = () => {
        held.remove(place)
        done(aborted)
      }
    }

    const send: Send = (request, call, done) => {
      if (!circuit.isOpen) return attempt(request, call, done, false)
      if (probeIsDue) {
        probeIsDue = false
        attempt(request, call, done, true)
      } else if (circuit.holds(now())) hold(request, call, done)
      else done(fail(request, call, { reason: "CircuitOpen", retryable: true, detail: "the circuit is open" }))
    }
    return send
  }
