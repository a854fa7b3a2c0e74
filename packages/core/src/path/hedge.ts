import type { Hedging } from "../limit/Hedging.ts"
import type { Deadline, Deadlines } from "../runtime/Deadlines.ts"
import { type Call, ChildCall, type Step } from "./Send.ts"

class Racer extends ChildCall {
  sentAt = 0
  wasSent = false
  isHeld = false
  readonly #onSent: (racer: Racer) => void
  readonly #onHeld: (racer: Racer) => void

  constructor(parent: Call, onSent: (racer: Racer) => void, onHeld: (racer: Racer) => void) {
    super(parent)
    this.attempts = parent.attempts
    this.#onSent = onSent
    this.#onHeld = onHeld
  }

  override onAttempt(): void {
    this.wasSent = true
    this.isHeld = false
    super.onAttempt()
    this.#onSent(this)
  }

  override onHeld(): void {
    this.isHeld = true
    this.#onHeld(this)
  }
}

/** Sends a slow request a second time, takes the first answer and aborts the other. */
export const withHedge =
  (hedging: Hedging, deadlines: Deadlines): Step =>
  (next) =>
  (request, call, done) => {
    const racers = new Set<Racer>()
    let check: Deadline
    let hedged = false

    const watch = (racer: Racer): void => {
      deadlines.clear(check)
      check = deadlines.set(hedging.checkMillis, () => {
        if (!racer.onWire || call.abandoned) return
        hedged = hedging.tryHedge(deadlines.now() - racer.sentAt)
        if (hedged) race()
        else watch(racer)
      })
    }

    const onSent = (racer: Racer): void => {
      racer.sentAt = deadlines.now()
      if (!hedged) watch(racer)
    }

    /** A hedge that has not gone by the time its rival fails would only be a retry that no schedule allowed. */
    const dropUnsent = (): void => {
      for (const racer of [...racers]) if (!racer.wasSent && racers.delete(racer)) racer.abort()
    }

    /** The row's clock runs for as long as one of them is on its way. */
    const holdIfAllWait = (): void => {
      for (const racer of racers) if (!racer.isHeld) return
      call.onHeld()
    }

    const onHeld = (racer: Racer): void => {
      if (hedged && racer.wasSent) dropUnsent()
      holdIfAllWait()
    }

    const race = (): void => {
      const racer = new Racer(call, onSent, onHeld)
      racers.add(racer)
      next(request, racer, (result) => {
        if (!racers.delete(racer)) return
        if (hedged && racer.wasSent && !racer.isAborted) dropUnsent()
        // The other may still bring an answer, or has yet to let go of its request.
        if (racers.size > 0 && (result._tag === "RetryableError" || racer.isAborted)) return holdIfAllWait()
        deadlines.clear(check)
        const losers = [...racers]
        racers.clear()
        for (const loser of losers) loser.abort()
        if (result._tag === "HttpResponse") hedging.onAnswer(deadlines.now() - racer.sentAt)
        call.attempts = racer.attempts
        call.sent = racer.sent
        call.response = racer.response
        call.onAbort = undefined
        done(result)
      })
    }

    call.onAbort = () => {
      for (const racer of [...racers]) racer.abort()
    }
    hedging.onRequest()
    race()
  }
