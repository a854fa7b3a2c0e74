import * as http2 from "node:http2"
import * as https from "node:https"
import * as net from "node:net"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Option, TestClock } from "effect"
import { makeAuthority } from "../../../../test/support/certificates.ts"
import { HttpTransport } from "../../src/http/HttpTransport.ts"
import { advanceUntilDone, failureOf, send, serve, silent, until, withNode } from "./wire.ts"

const test = (name, options, body) => it.scoped(name, () => Effect.gen(body).pipe(withNode(options)))

const sendMany = (server, count) =>
  Effect.all(
    Array.from({ length: count }, (_, i) => Effect.map(send(server, { path: `/${i}` }), (response) => response.text())),
    { concurrency: "unbounded" }
  )
const paths = (count) => Array.from({ length: count }, (_, i) => `/${i}`)
const echoPath = (request, response) => setImmediate(() => response.end(request.url))
const answerAll = ({ requests }) => {
  for (const { response, url } of requests.toReversed()) response.end(url)
}

describe("keep-alive", () => {
  test("one connection serves every method in turn", {}, function* () {
    const server = yield* serve()
    for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"])
      yield* send(server, { method, body: "x" })
    yield* send(server, { method: "HEAD" })
    yield* send(server)
    expect(server.sockets).toHaveLength(1)
  })

  for (const close of ["destroy", "resetAndDestroy"]) {
    test(`idle connections that the server ends with ${close} are no failure`, {}, function* () {
      const server = yield* serve(echoPath)
      for (let round = 0; round < 10; round++) {
        expect(yield* sendMany(server, 4)).toEqual(paths(4))
        for (const socket of server.sockets) if (!socket.destroyed) socket[close]()
      }
    })
  }

  test("a request is resent once only, and on a new connection", {}, function* () {
    const server = yield* serve((request, response) =>
      request.method === "GET" ? response.end() : request.socket.destroy()
    )
    yield* sendMany(server, 3)
    expect((yield* failureOf(server, { method: "POST" })).reason).toBe("Connection")
    expect([server.requests.length, server.sockets.length]).toEqual([5, 4])
  })

  test("a request is not resent once its response has begun", {}, function* () {
    const server = yield* serve((request, response) =>
      request.method === "GET" ? response.end() : request.socket.end("HTTP/1.1 200")
    )
    yield* send(server)
    expect((yield* failureOf(server, { method: "POST" })).reason).toBe("Connection")
    expect(server.requests).toHaveLength(2)
  })

  test("a server that closes after each response is dialled again", { maxConnections: 2 }, function* () {
    const server = yield* serve((request, response) => response.setHeader("connection", "close").end(request.url))
    expect(yield* sendMany(server, 10)).toEqual(paths(10))
    expect(server.requests).toHaveLength(10)
  })

  test("an idle connection is closed, counting from its last use", { idleTimeout: "10 seconds" }, function* () {
    const server = yield* serve()
    for (let i = 0; i < 3; i++) {
      yield* send(server)
      yield* TestClock.adjust("9 seconds")
    }
    expect(server.sockets).toHaveLength(1)
    yield* TestClock.adjust("1 second")
    yield* until(() => server.open() === 0)
  })

  test("an old connection is replaced", { connectionLifetime: "10 seconds" }, function* () {
    const server = yield* serve()
    const counts = []
    for (let i = 0; i < 3; i++) {
      yield* send(server)
      counts.push(server.sockets.length)
      yield* TestClock.adjust("5 seconds")
    }
    expect(counts).toEqual([1, 1, 2])
    yield* until(() => server.open() === 1)
  })

  it.scoped("closing the layer closes its connections and fails what is left", () =>
    Effect.gen(function* () {
      const [idle, busy] = yield* Effect.all([serve(), serve(silent)])
      const { transport, fibers } = yield* Effect.gen(function* () {
        yield* send(idle)
        const fibers = yield* Effect.all([Effect.forkDaemon(failureOf(busy)), Effect.forkDaemon(failureOf(busy))])
        yield* until(() => busy.requests.length === 1)
        return { transport: yield* HttpTransport, fibers }
      }).pipe(withNode({ maxConnectionsPerHost: 1 }))
      const late = yield* Effect.provideService(failureOf(idle), HttpTransport, transport)
      for (const error of [...(yield* Fiber.joinAll(fibers)), late])
        expect(error.message).toBe("the HTTP client is closed")
      yield* until(() => idle.open() + busy.open() === 0)
    })
  )
})

describe("limits", () => {
  test("there is none by default", {}, function* () {
    const server = yield* serve(silent)
    const fiber = yield* Effect.fork(sendMany(server, 256))
    yield* until(() => server.requests.length === 256)
    answerAll(server)
    expect(yield* Fiber.join(fiber)).toEqual(paths(256))
  })

  test("per host: requests queue in order, and other hosts go on", { maxConnectionsPerHost: 1 }, function* () {
    const [stuck, server] = yield* Effect.all([serve(silent), serve(echoPath)])
    yield* Effect.fork(sendMany(stuck, 3))
    yield* until(() => stuck.requests.length === 1)
    expect(yield* sendMany(server, 20)).toEqual(paths(20))
    expect(server.requests.map(({ url }) => url)).toEqual(paths(20))
    expect([stuck.sockets.length, server.sockets.length]).toEqual([1, 1])
  })

  test("in total: hosts share it, and an idle connection makes way", { maxConnections: 3 }, function* () {
    let active = 0
    let peak = 0
    const slowly = (request, response) => {
      peak = Math.max(peak, ++active)
      setTimeout(() => active-- && response.end(request.url), 2)
    }
    const servers = yield* Effect.all([serve(slowly), serve(slowly)])
    const answers = yield* Effect.forEach(servers, (server) => sendMany(server, 20), { concurrency: 2 })
    expect(answers).toEqual([paths(20), paths(20)])
    expect(peak).toBeLessThanOrEqual(3)
    yield* until(() => servers[0].open() + servers[1].open() <= 3)
  })

  test("a request interrupted or timed out in the queue is never sent", { maxConnections: 1 }, function* () {
    const server = yield* serve((request, response) => request.url !== "/first" && response.end())
    const first = yield* Effect.fork(send(server, { path: "/first" }))
    yield* until(() => server.requests.length === 1)
    const interrupted = yield* Effect.fork(send(server, { path: "/interrupted" }))
    const timedOut = yield* Effect.fork(failureOf(server, { path: "/timed-out" }, { timeoutMillis: 10 }))
    expect((yield* advanceUntilDone(timedOut, 10)).reason).toBe("Timeout")
    yield* Fiber.interrupt(interrupted)
    yield* Fiber.interrupt(first)
    yield* send(server, { path: "/last" })
    expect(server.requests.map(({ url }) => url)).toEqual(["/first", "/last"])
  })
})

describe("timeouts", () => {
  const muteAtHandshake = serve(silent, () => net.createServer((socket) => socket.resume()), "https")

  test("connect", { connectTimeout: "2 seconds" }, function* () {
    const server = yield* muteAtHandshake
    const fiber = yield* Effect.fork(failureOf(server))
    yield* until(() => server.open() === 1)
    yield* TestClock.adjust("2 seconds")
    const message = "timed out after 2000 ms waiting for a connection"
    expect(yield* Fiber.join(fiber)).toMatchObject({ reason: "Timeout", message, unreachable: true })
    yield* until(() => server.open() === 0)
  })

  test("interruption ends a handshake", {}, function* () {
    const server = yield* muteAtHandshake
    const fiber = yield* Effect.fork(send(server))
    yield* until(() => server.open() === 1)
    yield* Fiber.interrupt(fiber)
    yield* until(() => server.open() === 0)
    expect(server.sockets).toHaveLength(1)
  })

  test("response", { responseTimeout: "2 seconds" }, function* () {
    const server = yield* serve(silent)
    const fiber = yield* Effect.fork(failureOf(server))
    yield* until(() => server.requests.length === 1)
    yield* TestClock.adjust(1999)
    expect(yield* Fiber.poll(fiber)).toEqual(Option.none())
    yield* TestClock.adjust(1)
    expect((yield* Fiber.join(fiber)).message).toBe("timed out after 2000 ms waiting for the response's headers")
  })

  test("body", { bodyTimeout: "2 seconds" }, function* () {
    const server = yield* serve((_, response) => response.write("part"))
    const fiber = yield* Effect.fork(failureOf(server))
    yield* until(() => server.requests.length === 1)
    const error = yield* advanceUntilDone(fiber, 500)
    expect(error).toMatchObject({ reason: "Timeout", message: expect.stringMatching(/2000 ms .* body$/) })
  })

  test("a slow body that keeps coming meets neither", { bodyTimeout: 2000, responseTimeout: 2000 }, function* () {
    const server = yield* serve(silent)
    const fiber = yield* Effect.fork(send(server))
    yield* until(() => server.requests.length === 1)
    const { response } = server.requests[0]
    const other = yield* serve()
    for (let i = 0; i < 4; i++) {
      yield* Effect.async((resume) => void response.write("x", () => resume(Effect.void)))
      // A round trip elsewhere lets the client read what was written.
      yield* send(other)
      yield* TestClock.adjust(1500)
    }
    response.end()
    expect((yield* Fiber.join(fiber)).text()).toBe("xxxx")
  })
})

describe("HTTP/2", () => {
  const authority = makeAuthority()
  const identity = authority.issue()
  const tls = { ca: authority.cert }
  const serveBoth = (handle) =>
    serve(handle, (listener) => http2.createSecureServer({ ...identity, allowHTTP1: true }, listener), "https")

  test("is not used unless asked for", { tls }, function* () {
    const server = yield* serveBoth()
    yield* send(server)
    expect(server.requests[0].httpVersion).toBe("1.1")
  })

  test("carries many requests at once on one connection", { tls, http2: true }, function* () {
    const server = yield* serveBoth(silent)
    const fiber = yield* Effect.fork(sendMany(server, 40))
    yield* until(() => server.requests.length === 40)
    answerAll(server)
    expect(yield* Fiber.join(fiber)).toEqual(paths(40))
    expect([server.requests[0].httpVersion, server.sockets.length]).toEqual(["2.0", 1])
  })

  test("drops an interrupted request and keeps its neighbour", { tls, http2: true }, function* () {
    const server = yield* serveBoth(silent)
    const kept = yield* Effect.fork(send(server, { method: "POST", body: "kept" }))
    yield* until(() => server.requests.length === 1)
    const dropped = yield* Effect.fork(send(server, { method: "POST", body: "dropped" }))
    yield* until(() => server.requests.length === 2)
    yield* Fiber.interrupt(dropped)
    yield* until(() => server.requests[1].closed)
    server.requests[0].response.setHeader("x-tag", "h2")
    server.requests[0].response.end("done")
    const response = yield* Fiber.join(kept)
    expect([response.text(), response.header("x-tag"), server.sockets.length]).toEqual(["done", "h2", 1])
  })

  test("outlives a server that ends its sessions", { tls, http2: true }, function* () {
    const server = yield* serveBoth(echoPath)
    const sessions = []
    server.server.on("session", (session) => sessions.push(session))
    for (const end of ["close", "destroy", "close", "destroy"]) {
      expect(yield* sendMany(server, 150)).toEqual(paths(150))
      for (const session of sessions.splice(0)) session[end]()
    }
  })

  test("lets requests in flight finish after a GOAWAY, and sends none twice", { tls, http2: true }, function* () {
    const server = yield* serveBoth(silent)
    const before = yield* Effect.fork(sendMany(server, 5))
    yield* until(() => server.requests.length === 5)
    server.requests[0].response.stream.session.close()
    const after = yield* Effect.fork(sendMany(server, 5))
    yield* until(() => server.requests.length === 10)
    answerAll(server)
    expect(yield* Fiber.joinAll([before, after])).toEqual([paths(5), paths(5)])
    expect([server.requests.length, server.sockets.length]).toEqual([10, 2])
  })

  for (const [how, cut] of [
    ["its stream is reset", ({ response }) => response.stream.destroy(new Error("reset"))],
    ["its socket closes", (_, socket) => socket.destroy()]
  ]) {
    test(`fails a half-sent response when ${how}`, { http2: "prior-knowledge" }, function* () {
      const server = yield* serve(
        (request, response) => (request.url === "/" ? response.write("part") : response.end()),
        http2.createServer
      )
      const fiber = yield* Effect.fork(failureOf(server))
      yield* until(() => server.requests.length === 1)
      yield* send(server, { path: "/round-trip" })
      cut(server.requests[0], server.sockets[0])
      expect((yield* Fiber.join(fiber)).reason).toBe("Connection")
      expect(server.requests).toHaveLength(2)
    })
  }

  test("falls back when the server declines", { tls, http2: true }, function* () {
    const server = yield* serve(silent, (listener) => https.createServer(identity, listener), "https")
    const fiber = yield* Effect.fork(sendMany(server, 3))
    yield* until(() => server.requests.length === 3)
    answerAll(server)
    expect(yield* Fiber.join(fiber)).toEqual(paths(3))
    expect([server.requests[0].httpVersion, server.sockets.length]).toEqual(["1.1", 3])
  })

  test("stays HTTP/1.1 without TLS", { http2: true }, function* () {
    const server = yield* serve()
    yield* send(server)
    expect(server.requests[0].httpVersion).toBe("1.1")
  })

  test("is spoken without TLS on prior knowledge", { http2: "prior-knowledge" }, function* () {
    const server = yield* serve(echoPath, http2.createServer)
    expect(yield* sendMany(server, 5)).toEqual(paths(5))
    expect([server.requests[0].httpVersion, server.sockets.length]).toEqual(["2.0", 1])
  })
})

it.effect.each([
  ["connectTimeout", 0],
  ["responseTimeout", -1],
  ["bodyTimeout", "soon"],
  ["idleTimeout", Number.NaN],
  ["connectionLifetime", 0],
  ["maxConnections", 0],
  ["maxConnectionsPerHost", 1.5],
  ["maxRedirects", -1],
  ["http2", "yes"],
  ["headers", { "bad name": "x" }],
  ["proxy", { url: "socks5://127.0.0.1:1" }]
])("refuses a bad option: %s", ([option, value]) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(Effect.void.pipe(withNode({ [option]: value })))
    expect(error).toMatchObject({ _tag: "ConfigurationError", option })
  })
)
