import * as Effect from "effect/Effect"
import type { HttpRequest } from "../http/HttpRequest.ts"
import type { HttpResponse } from "../http/HttpResponse.ts"
import type { SendOptions, Transport, TransportError, TransportReason } from "../http/HttpTransport.ts"
import type { StatusClass } from "../http/status.ts"
import type { Call } from "./Call.ts"
import type { Judge } from "./classify.ts"
import type { Fail } from "./failure.ts"
import type { Runner } from "./Runner.ts"
import { aborted, type Halted, type Result, type Send } from "./Send.ts"
import { withoutUnreadableBody } from "./unreadableBody.ts"

/** Running totals of a connector's requests. */
export interface RequestCounts {
  /** Attempts sent, retries included. */
  requests: number
  retries: number
  /** Attempts that ended in an error, whether or not a retry mended it. */
  failures: number
}

const mayPass: ReadonlySet<TransportReason> = new Set(["Connection", "Timeout", "Tls"])

interface AttemptContext {
  readonly transport: Transport
  readonly options: SendOptions
  readonly classOfStatus: (status: number) => StatusClass
  readonly judge: Judge
  readonly ignoresBody: boolean
  readonly fail: Fail
  readonly counts: RequestCounts
  readonly runner: Runner
}

type Reply = HttpResponse | TransportError | Halted

type Transmit = (request: HttpRequest, call: Call, onReply: (reply: Reply) => void) => void

const transmitter = ({ transport, options, runner }: AttemptContext): Transmit => {
  const { start, send } = transport
  return (request, call, onReply) => {
    if (start === undefined) {
      runner.run(call, Effect.merge(Effect.suspend(() => send(request, options))), onReply, onReply)
      return
    }
    // Set first, because a request that fails at once has moved on to its next wait when `start` returns.
    call.onAbort = () => {
      started.cancel()
      onReply(aborted)
    }
    const started = start(request, options, onReply)
  }
}

/** The innermost step: one attempt through the transport, with its answer judged. */
export const sendAttempt = (context: AttemptContext): Send => {
  const { classOfStatus, judge, ignoresBody, fail, counts } = context
  const transmit = transmitter(context)

  const sort = (request: HttpRequest, call: Call, reply: Reply): Result => {
    if (reply._tag === "Halted") return reply
    if (reply._tag === "TransportError") {
      counts.failures++
      call.inDoubt = true
      const { reason, message: detail } = reply
      const unreachable = reply.unreachable === true || reason === "Tls"
      return fail(request, call, { reason, retryable: mayPass.has(reason), detail, unreachable })
    }
    call.setResponse(reply)
    if (reply.status >= 500 || reply.detour()?.resent === true) call.inDoubt = true
    if (reply.status === 304 && call.isConditional) return reply
    const failure = judge(request, call, reply)
    if (failure === undefined) return reply
    counts.failures++
    return fail(request, call, failure)
  }

  return (request, call, done) => {
    counts.requests++
    if (call.attempts > 0) counts.retries++
    call.startAttempt(request)
    transmit(request, call, (reply) => {
      call.onWire = false
      call.onAbort = undefined
      const usable = reply._tag === "TransportError" ? withoutUnreadableBody(reply, classOfStatus, ignoresBody) : reply
      const result = sort(request, call, usable)
      // A success by `classify` needs its body too, whatever its status.
      const lacksBody = usable !== reply && result._tag === "HttpResponse" && result.verdict?.name === "success"
      done(lacksBody ? sort(request, call, reply) : result)
    })
  }
}
