import type { HttpRequest } from "../http/HttpRequest.ts"
import type { TransportReason } from "../http/HttpTransport.ts"
import type { StatusClass } from "../http/status.ts"
import type { Call } from "./Call.ts"
import type { Judge } from "./classify.ts"
import type { Fail } from "./failure.ts"
import type { Result, Send } from "./Send.ts"
import type { Reply, Transmit } from "./transmit.ts"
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
  readonly transmit: Transmit
  readonly classOfStatus: (status: number) => StatusClass
  readonly judge: Judge
  readonly ignoresBody: boolean
  readonly fail: Fail
  readonly counts: RequestCounts
}

/** The innermost step: one attempt through the transport, with its answer judged. */
export const sendAttempt = (context: AttemptContext): Send => {
  const { transmit, classOfStatus, judge, ignoresBody, fail, counts } = context

  const sort = (request: HttpRequest, call: Call, reply: Reply): Result => {
    if (reply._tag === "Halted") return reply
    if (reply._tag === "InterceptFailure") {
      counts.failures++
      return fail(request, call, { reason: "Intercept", retryable: false, detail: reply.detail })
    }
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
