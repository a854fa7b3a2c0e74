import { Effect } from "effect"
import { FatalError, RetryableError } from "../../src/errors.ts"
import type { HttpRequest } from "../../src/http/HttpRequest.ts"
import { HttpResponse } from "../../src/http/HttpResponse.ts"
import type { Transport, TransportError } from "../../src/http/HttpTransport.ts"
import { withAuth } from "../../src/path/auth.ts"
import { Call } from "../../src/path/Call.ts"
import { withEntry } from "../../src/path/entry.ts"
import type { Fail } from "../../src/path/failure.ts"
import { Runner } from "../../src/path/Runner.ts"
import { awaitSend, type Send } from "../../src/path/Send.ts"

export const api = "https://api.test"

export const reply = (status: number, body: unknown = {}) =>
  new HttpResponse(status, [], Buffer.from(typeof body === "string" ? body : JSON.stringify(body)))

/** A transport that logs its requests and answers the nth of them, counted from 1. */
export const fakeTransport = (
  answer: (n: number, request: HttpRequest) => Effect.Effect<HttpResponse, TransportError>
) => {
  const requests: Array<HttpRequest> = []
  const send: Transport["send"] = (request) => Effect.suspend(() => answer(requests.push(request), request))
  return { requests, send }
}

const details = { method: "GET", url: api, attempts: 0, body: "", detail: undefined, status: undefined }

const fail: Fail = (_request, _call, { reason, retryable, detail }) =>
  new (retryable ? RetryableError : FatalError)({ ...details, reason, detail })

interface Setup {
  readonly origin?: string | undefined
  readonly transport?: Transport
  readonly status?: (request: HttpRequest) => Effect.Effect<number>
  readonly ignore4XX?: boolean
}

/** The auth step over an API that logs what reaches it. */
export const connect = (setup: Setup = {}) =>
  Effect.gen(function* () {
    const seen: Array<HttpRequest> = []
    const runner = yield* Runner.make
    const next: Send = (request, call, done) => {
      seen.push(request)
      runner.run(call, setup.status?.(request) ?? Effect.succeed(200), done, (status) => {
        call.setResponse(reply(status))
        const isAnswer = status === 200 || setup.ignore4XX
        done(isAnswer ? call.response : new FatalError({ ...details, reason: "Status", status }))
      })
    }
    const transport = setup.transport ?? fakeTransport(() => Effect.die("no token request was expected"))
    const send = (yield* withAuth({ transport, origin: "origin" in setup ? setup.origin : api, fail, runner }))(next)
    const base: HttpRequest = { method: "GET", origin: setup.origin ?? api, path: "/", headers: {}, body: undefined }
    return {
      seen,
      authorizations: () => seen.map(({ headers: { authorization } }) => authorization),
      send: (request: Partial<HttpRequest> = {}, call = new Call()) =>
        awaitSend(withEntry(fail, runner)(send), { ...base, ...request }, call)
    }
  })
