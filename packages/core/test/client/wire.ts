import * as http from "node:http"
import * as net from "node:net"
import { Effect, Fiber, TestClock } from "effect"
import { vi } from "vitest"
import * as HttpClientLayer from "../../src/client/HttpClientLayer.ts"
import { HttpTransport } from "../../src/http/HttpTransport.ts"

const answerOk = (_request, response) => response.end("ok")

/** A loopback server for the length of a scope, with a log of its requests and sockets. */
export const serve = (handle = answerOk, create = http.createServer, scheme = "http") =>
  Effect.gen(function* () {
    const requests = []
    const sockets = []
    const server = create((request, response) => {
      const chunks = []
      request.on("data", (chunk) => chunks.push(chunk))
      request.on("end", () => {
        const { method, url, headers, httpVersion } = request
        const seen = { method, url, headers, httpVersion, body: Buffer.concat(chunks).toString(), response }
        response.on("close", () => Object.assign(seen, { closed: true }))
        requests.push(seen)
        handle(request, response)
      })
    })
    server.keepAliveTimeout = 0
    server.on("connection", (socket) => sockets.push(socket.on("error", () => {})))
    yield* Effect.acquireRelease(
      Effect.async((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
      () =>
        Effect.sync(() => {
          server.close()
          for (const socket of sockets) socket.destroy()
        })
    )
    const { port } = server.address()
    const open = () => sockets.filter((socket) => !socket.destroyed).length
    return { origin: `${scheme}://127.0.0.1:${port}`, port, requests, sockets, open, server }
  })

/** Leaves the bytes of each response to `answer`, which is given the socket. */
export const serveRaw = (answer) =>
  serve(silent, () =>
    net.createServer((socket) =>
      socket.setNoDelay(true).on("data", (data) => /^[A-Z]+ \//.test(data) && answer(socket))
    )
  )

export const silent = () => {}

export const send = ({ origin }, request = {}, options = {}) =>
  Effect.flatMap(HttpTransport, (transport) =>
    transport.send(
      { method: "GET", origin, path: "/", headers: {}, body: undefined, ...request },
      { timeoutMillis: Number.POSITIVE_INFINITY, maxResponseBytes: 1 << 24, redirects: "follow", ...options }
    )
  )

export const failureOf = (...args) => Effect.flip(send(...args))

export const withNode = (options) => Effect.provide(HttpClientLayer.node({ proxy: false, ...options }))

/** Waits in real time for something to happen on a socket. */
export const until = (condition) => Effect.promise(() => vi.waitUntil(condition, { timeout: 15_000, interval: 2 }))

/** Moves the test clock on until the fiber ends, for timers that start at a moment the test cannot see. */
export const advanceUntilDone = (fiber, step) =>
  Effect.raceFirst(Fiber.join(fiber), Effect.forever(TestClock.adjust(step)))
