import * as http2 from "node:http2"
import * as net from "node:net"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { failureOf, send, serve, silent, until, withNode } from "./wire.ts"

const test = (name, body) => it.scoped(name, () => Effect.gen(body).pipe(withNode({ http2: "prior-knowledge" })))

describe("the end of a response", () => {
  const frame = (type, flags, stream, payload) =>
    Buffer.concat([Buffer.of(0, 0, payload.length, type, flags, 0, 0, 0, stream), Buffer.from(payload)])
  const settings = frame(4, 0, 0, [])
  // Header blocks by HPACK's static table: 8 is status 200, 11 is status 304, and 28 names content-length.
  const ok = frame(1, 4, 1, [0x88])
  const lengthOfNine = [0x0f, 0x0d, 1, 0x39]
  const data = (flags) => frame(0, flags, 1, "part")
  const reset = (code) => frame(3, 0, 1, [0, 0, 0, code])
  const goAway = (code) => frame(7, 0, 0, [0, 0, 0, 1, 0, 0, 0, code])
  const answering = (frames) =>
    serve(silent, () =>
      net.createServer((socket) => {
        let received = ""
        socket.on("data", (chunk) => {
          received += chunk.toString("latin1")
          if (received.includes("\x01\x05\0\0\0\x01") && socket.writable)
            socket.end(Buffer.concat([settings, ...frames]))
        })
      })
    )

  for (const [name, frames] of [
    ["RST_STREAM without an error, after the headers", [ok, reset(0)]],
    ["RST_STREAM without an error, within the body", [ok, data(0), reset(0)]],
    ["RST_STREAM that cancels", [ok, data(0), reset(8)]],
    ["GOAWAY without an error and a close", [ok, data(0), goAway(0)]],
    ["GOAWAY with an error", [ok, data(0), goAway(2)]],
    ["a close", [ok, data(0)]],
    ["END_STREAM short of the length", [frame(1, 4, 1, [0x88, ...lengthOfNine]), data(1)]]
  ]) {
    test(`is not ${name}`, function* () {
      const error = yield* failureOf(yield* answering(frames))
      expect([error.reason, error.head]).toEqual(["Connection", undefined])
    })
  }

  for (const [name, frames, text] of [
    ["END_STREAM on the data", [ok, data(1)], "part"],
    ["END_STREAM on the headers", [frame(1, 5, 1, [0x88])], ""],
    ["END_STREAM on trailers", [ok, data(0), frame(1, 5, 1, [0, 1, 0x61, 1, 0x62])], "part"],
    ["END_STREAM before RST_STREAM and GOAWAY", [ok, data(1), reset(0), goAway(0)], "part"],
    ["END_STREAM on a 304 with a length", [frame(1, 5, 1, [0x8b, ...lengthOfNine])], ""],
    ["END_STREAM after an unasked 100", [frame(1, 4, 1, [0x08, 3, 0x31, 0x30, 0x30]), ok, data(1)], "part"]
  ]) {
    test(`is ${name}`, function* () {
      expect((yield* send(yield* answering(frames))).text()).toBe(text)
    })
  }
})

describe("a connection that may have gone silent", () => {
  /** A server that never answers `/slow`, behind a relay that can lose all it is sent. */
  const relayed = Effect.gen(function* () {
    const server = yield* serve((request, response) => request.url !== "/slow" && response.end(), http2.createServer)
    const pings = []
    server.server.on("session", (session) => session.on("ping", (payload) => pings.push(payload)))
    const relay = yield* serve(silent, () =>
      net.createServer((near) => near.pipe(net.connect(server.port, "127.0.0.1").on("error", silent)).pipe(near))
    )
    yield* send(relay)
    const startSlow = Effect.gen(function* () {
      const before = server.requests.length
      const fiber = yield* Effect.fork(failureOf(relay, { path: "/slow" }, { timeoutMillis: 5000 }))
      yield* until(() => server.requests.length > before)
      return fiber
    })
    return { relay, pings, startSlow, silence: () => relay.sockets[0].unpipe().resume() }
  })

  test("is given up at a timeout during which nothing came", function* () {
    const { relay, startSlow, silence } = yield* relayed
    const slow = yield* startSlow
    silence()
    yield* TestClock.adjust(5000)
    expect((yield* Fiber.join(slow)).reason).toBe("Timeout")
    yield* send(relay)
    expect(relay.sockets).toHaveLength(2)
  })

  test("is given up when a request is interrupted and a PING gets no answer", function* () {
    const { relay, startSlow, silence } = yield* relayed
    const slow = yield* startSlow
    silence()
    yield* Fiber.interrupt(slow)
    yield* TestClock.adjust(3000)
    yield* send(relay)
    expect(relay.sockets).toHaveLength(2)
  })

  test("is kept when one request times out and others are answered", function* () {
    const { relay, pings, startSlow } = yield* relayed
    const slow = yield* startSlow
    yield* send(relay)
    yield* TestClock.adjust(5000)
    yield* Fiber.join(slow)
    yield* send(relay)
    yield* TestClock.adjust(3000)
    yield* send(relay)
    expect([relay.sockets.length, pings.length]).toEqual([1, 0])
  })

  test("is kept when it answers the PING", function* () {
    const { relay, pings, startSlow } = yield* relayed
    yield* Fiber.interrupt(yield* startSlow)
    yield* TestClock.adjust(1000)
    yield* until(() => pings.length === 1)
    // Round trips elsewhere let the answer pass the relay.
    const other = yield* serve(undefined, http2.createServer)
    for (let i = 0; i < 3; i++) yield* send(other)
    yield* TestClock.adjust(2000)
    yield* send(relay)
    expect(relay.sockets).toHaveLength(1)
  })
})

test("an answer is read while more than 10 MB wait to be sent", function* () {
  const server = yield* serve(silent, () =>
    http2.createServer((request, response) => request.method === "GET" && response.end("ok"))
  )
  yield* send(server)
  yield* Effect.fork(send(server, { method: "POST", body: Buffer.alloc(24 << 20) }))
  for (let i = 0; i < 3; i++) expect((yield* send(server)).text()).toBe("ok")
  expect(server.sockets).toHaveLength(1)
})
