import * as tls from "node:tls"
import * as zlib from "node:zlib"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { makeAuthority } from "../../../../test/support/certificates.ts"
import { failureOf, send, serve, serveRaw, silent, until, withNode } from "./wire.ts"

const test = (name, body, options = {}) => it.scoped(name, () => Effect.gen(body).pipe(withNode(options)))

describe("a body that ends with its connection", () => {
  const head = (status = 200, more = "") => `HTTP/1.1 ${status} X\r\nconnection: close\r\n${more}\r\n`
  const resetAfter = (text) => serveRaw((socket) => socket.write(text, () => socket.resetAndDestroy()))

  test("is whole after an orderly close", function* () {
    const server = yield* serveRaw((socket) => socket.end(`${head()}whole`))
    for (let i = 0; i < 20; i++) expect((yield* send(server)).text()).toBe("whole")
  })

  test("is cut off by a reset that arrives with it", function* () {
    const error = yield* failureOf(yield* resetAfter(`${head()}part`))
    expect([error.reason, error.head]).toEqual(["Connection", undefined])
  })

  test("is cut off by a reset that arrives later", function* () {
    let written = false
    const server = yield* serveRaw((socket) => socket.write(`${head()}part`, () => (written = true)))
    const fiber = yield* Effect.fork(failureOf(server))
    yield* until(() => written)
    yield* send(yield* serve())
    server.sockets[0].resetAndDestroy()
    expect((yield* Fiber.join(fiber)).message).toBe("the connection was reset before the response was complete")
  })

  test("leaves the status of a refusal standing", function* () {
    expect((yield* failureOf(yield* resetAfter(`${head(413)}part`))).head.status).toBe(413)
  })

  test("differs from one with a length, which a reset after it does not spoil", function* () {
    expect((yield* send(yield* resetAfter(`${head(200, "content-length: 5\r\n")}whole`))).text()).toBe("whole")
  })

  test("differs from one with a length or chunks, which an orderly close cuts off", function* () {
    for (const text of [
      `${head(200, "content-length: 9\r\n")}part`,
      `${head(200, "transfer-encoding: chunked\r\n")}4\r\npart\r\n`
    ]) {
      expect((yield* failureOf(yield* serveRaw((socket) => socket.end(text)))).reason).toBe("Connection")
    }
  })

  for (const [coding, compress] of [
    ["gzip", zlib.gzipSync],
    ["deflate", zlib.deflateSync],
    ["br", zlib.brotliCompressSync]
  ]) {
    test(`is cut off wherever its ${coding} data stops short`, function* () {
      const whole = compress('{"id":1}\n{"id":2}\n')
      let length = 0
      const start = Buffer.from(head(200, `content-encoding: ${coding}\r\n`))
      const server = yield* serveRaw((socket) => socket.end(Buffer.concat([start, whole.subarray(0, length)])))
      while (++length < whole.length)
        expect([length, (yield* failureOf(server)).reason]).toEqual([length, "Connection"])
    })
  }

  const authority = makeAuthority()
  test(
    "is told from one that was reset over TLS too",
    function* () {
      const answer = (socket) =>
        socket.once("data", () =>
          server.sockets.length === 1
            ? socket.end(`${head()}whole`)
            : socket.write(`${head()}part`, () => server.sockets[1].resetAndDestroy())
        )
      const server = yield* serve(silent, () => tls.createServer(authority.issue(), answer), "https")
      expect((yield* send(server)).text()).toBe("whole")
      expect((yield* failureOf(server)).reason).toBe("Connection")
    },
    { tls: { ca: authority.cert } }
  )
})

describe("interim responses that nobody asked for", () => {
  const interim =
    "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Early Hints\r\nlink: </a>\r\n\r\nHTTP/1.1 100 Continue\r\nx: y\r\n\r\n"
  const text = `${interim}HTTP/1.1 201 Created\r\ncontent-length: 2\r\n\r\nok`
  const byteByByte = async (socket) => {
    for (const character of text) await new Promise((next) => socket.write(character, () => setImmediate(next)))
  }

  for (const [how, answer] of [
    ["at once", (socket) => socket.write(text)],
    ["byte by byte", byteByByte]
  ]) {
    test(`are skipped when they come ${how}, and the connection is kept`, function* () {
      const server = yield* serveRaw(answer)
      for (let i = 0; i < 2; i++) {
        const response = yield* send(server, { method: "POST", body: "x" })
        expect([response.status, response.text(), response.header("link")]).toEqual([201, "ok", undefined])
      }
      expect(server.sockets).toHaveLength(1)
    })
  }
})
