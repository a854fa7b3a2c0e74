import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { fiberlessSends, HttpTransport } from "../../src/http/HttpTransport.ts"
import { send, serve, until, withNode } from "./wire.ts"

const options = { timeoutMillis: Number.POSITIVE_INFINITY, maxResponseBytes: 1000, redirects: "follow" }

it.scoped("a request that is cancelled after its response has arrived hears nothing", () =>
  Effect.gen(function* () {
    const server = yield* serve((request, response) => request.url === "/" && response.end())
    const start = fiberlessSends.get((yield* HttpTransport).send)
    const heard = []
    const started = ["/a", "/b"].map((path) =>
      start({ method: "GET", origin: server.origin, path, headers: {}, body: undefined }, options, () => {
        heard.push(path)
        for (const attempt of started) attempt.cancel()
      })
    )
    yield* until(() => server.requests.length === 2)
    for (const { response } of server.requests) response.end("together")
    yield* until(() => heard.length > 0)
    yield* send(server)
    expect(heard).toHaveLength(1)
    // Both responses were read whole, so the cancellation cost no connection.
    expect([server.sockets.length, server.open()]).toEqual([2, 2])
  }).pipe(withNode())
)
