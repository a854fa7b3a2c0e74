import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import type { RequestError } from "../errors.ts"
import type { HttpRequest } from "../http/HttpRequest.ts"
import type { HttpResponse } from "../http/HttpResponse.ts"
import type { Caller } from "../observe/Caller.ts"
import { Signal } from "../runtime/Signal.ts"

/** An abort or a defect: the ends that are no answer and no error. */
export interface Halted {
  readonly _tag: "Halted"
  readonly cause: Cause.Cause<never>
}

export const aborted: Halted = { _tag: "Halted", cause: Cause.interrupt(FiberId.none) }

export type Result = HttpResponse | RequestError | Halted

export type Done = (result: Result) => void

/** One request's way through all of its attempts. Steps record its progress here; its owner reads it. */
export class Call {
  /** Attempts that went to the transport. */
  attempts = 0
  /** The latest attempt as it was sent, credentials included. */
  sent: HttpRequest | undefined = undefined
  /** The latest attempt's response, if it got one. */
  response: HttpResponse | undefined = undefined
  /** While set, an abort would leave it unknown whether the server has the request. */
  onWire = false
  /** An attempt may have taken effect on the server without our hearing of it. */
  inDoubt = false
  /** No further attempt is wanted. */
  abandoned = false
  /** Set by the step that the call is waiting in, for as long as it waits. It must lead to that step's `done`. */
  onAbort: (() => void) | undefined = undefined
  isAborted = false

  /** Whose rate limit it counts against. */
  partition: string | undefined = undefined
  /** Whose span its spans belong under. */
  caller: Caller | undefined = undefined
  /** It asks whether a cached answer still holds, so a 304 is an answer whatever the status lists say. */
  isConditional = false
  /** It only reads, and does not continue an earlier request, so the breaker may repeat it if its method is safe. */
  isRepeatable = false

  /** Nobody waits for it, so it lets other calls go first. */
  get isBackground(): boolean {
    return false
  }

  /** The keys that it asks for, if it asks for several. */
  get keys(): Iterable<string> | undefined {
    return undefined
  }

  /** Called as each attempt goes to the transport. */
  onAttempt(): void {}

  /** Called as it starts to wait for a retry. */
  onBackoff(): void {}

  /** Called as it starts to wait for one of the connector's own limits: a slot, a rate, a pause, an open circuit. */
  onHeld(): void {}

  abort(): void {
    const onAbort = this.onAbort
    this.onAbort = undefined
    this.abandoned = this.isAborted = true
    onAbort?.()
  }

  /** Lets an attempt that is on the wire finish, and makes no other. */
  abandon(): void {
    this.abandoned = true
    if (!this.onWire) this.abort()
  }
}

/** One of several requests that serve one call, such as a page or a hedge. Its owner passes an abort on to it. */
export class ChildCall extends Call {
  readonly parent: Call

  constructor(parent: Call) {
    super()
    this.parent = parent
    this.partition = parent.partition
    this.caller = parent.caller
    this.isConditional = parent.isConditional
    this.isRepeatable = parent.isRepeatable
  }

  override get isBackground(): boolean {
    return this.parent.isBackground
  }

  override get keys(): Iterable<string> | undefined {
    return this.parent.keys
  }

  override onAttempt(): void {
    this.parent.onAttempt()
  }

  override onBackoff(): void {
    this.parent.onBackoff()
  }

  override onHeld(): void {
    this.parent.onHeld()
  }
}

/**
 * Every step of the request path wraps one of these and knows nothing of the other steps. It calls `done` exactly
 * once. Steps are callbacks because the Effect operations for one request would cost as much as the request.
 */
export type Send = (request: HttpRequest, call: Call, done: Done) => void

export type Step = (next: Send) => Send

/**
 * A policy that keeps calls waiting without a slot. They wait in `outer`. `inner` comes after the slot, and sends back
 * to `outer` those that were on their way when the reason to wait arose.
 */
export interface Gate {
  readonly outer: Step
  readonly inner: Step
}

/** A step that is switched off. */
export const skipStep: Step = (next) => next

/** A `Send` as an Effect, for callers that are not in a hurry. Interruption aborts the call. */
export const awaitSend = (send: Send, request: HttpRequest, call: Call): Effect.Effect<HttpResponse, RequestError> =>
  Effect.uninterruptibleMask((restore) => {
    let result: Result | undefined
    const signal = new Signal()
    send(request, call, (given) => {
      result = given
      signal.notify()
    })
    const ended = signal.until(() => result !== undefined)
    return restore(ended).pipe(
      Effect.onInterrupt(() =>
        Effect.zipRight(
          Effect.sync(() => call.abort()),
          ended
        )
      ),
      Effect.flatMap(() => toEffect(result as Result))
    )
  })

const toEffect = (result: Result): Effect.Effect<HttpResponse, RequestError> => {
  if (result._tag === "HttpResponse") return Effect.succeed(result)
  return result._tag === "Halted" ? Effect.failCause(result.cause) : Effect.fail(result)
}
