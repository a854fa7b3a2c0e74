import * as https from "node:https"
import * as zlib from "node:zlib"
import * as FetchHttpClient from "@effect/platform/FetchHttpClient"
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, Option, Redacted, TestClock } from "effect"
import { selfSigned } from "../../../../test/support/certificates.ts"
import * as HttpClientLayer from "../../src/client/HttpClientLayer.ts"
import { HttpTransport } from "../../src/http/HttpTransport.ts"
import { failureOf, send, serve, serveRaw, silent, until } from "./wire.ts"

const over = (client) => (options) => Layer.provide(HttpClientLayer.platformWith(options), client)

const transports = [
  ["node", (options) => HttpClientLayer.node({ proxy: false, ...options })],
  ["platform over fetch", over(FetchHttpClient.layer)],
  ["platform over undici", over(NodeHttpClient.layerUndici)]
]

const encoded = (encoding, bytes) => (_, response) =>
  response.writeHead(200, { "content-encoding": encoding }).end(bytes)

const redirecting = (status, location) => (request, response) =>
  request.url === "/" ? response.writeHead(status, { location }).end("moved") : response.end("arrived")

const post = { method: "POST", headers: { "content-type": "text/plain" }, body: "payload" }
const untrusted = selfSigned()
const zeros = Buffer.alloc(8 << 20)

describe.each(transports)("%s", (_name, layer) => {
  const test = (name, body, options = {}) => it.scoped(name, () => Effect.provide(Effect.gen(body), layer(options)))

  test("carries method, path, headers and body there, and status, headers and body back", function* () {
    const server = yield* serve((_, response) => response.writeHead(418, { "X-Tag": ["a", "b"] }).end("żółw"))
    const request = { method: "PUT", path: "/a%2Fb?q=1%202&r=%2B", headers: { "x-id": "7" }, body: "naïve ✓" }
    const response = yield* send(server, request)
    expect(server.requests).toMatchObject([
      { method: "PUT", url: request.path, body: "naïve ✓", headers: { "x-id": "7" } }
    ])
    expect(server.requests[0].headers).not.toHaveProperty("content-type")
    expect([response.status, response.header("x-tag"), response.text()]).toEqual([418, "a, b", "żółw"])
  })

  test("sends every method, and reads empty and long bodies", function* () {
    const long = "0123456789".repeat(100_000)
    const server = yield* serve((request, response) =>
      request.url === "/long" ? response.end(long) : response.writeHead(204).end()
    )
    const methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PURGE"]
    for (const method of methods) expect((yield* send(server, { method })).body).toHaveLength(0)
    expect(server.requests.map(({ method }) => method)).toEqual(methods)
    const body = new TextEncoder().encode("..bytes").subarray(2)
    expect((yield* send(server, { method: "POST", path: "/long", body })).text()).toBe(long)
    expect(server.requests.at(-1).body).toBe("bytes")
  })

  test("keeps each of many answers whole while others arrive", function* () {
    const sizes = [1, 170, 4000, 4200, 65_536, 70_000, 300_000].flatMap((size) => [size, size + 1, size + 2])
    const bodyOf = (size) => Buffer.alloc(size, `${size},`)
    const server = yield* serve((request, response) =>
      response.writeHead(200, { "x-path": request.url }).end(bodyOf(Number(request.url.slice(1))))
    )
    const responses = yield* Effect.forEach(sizes, (size) => send(server, { path: `/${size}` }), { concurrency: 8 })
    expect(responses.map((response) => response.header("x-path"))).toEqual(sizes.map((size) => `/${size}`))
    expect(sizes.filter((size, index) => !bodyOf(size).equals(responses[index].body))).toEqual([])
  })

  test("asks for no upgrade", function* () {
    const server = yield* serve()
    yield* send(server)
    expect(server.requests[0].httpVersion).toBe("1.1")
    expect(server.requests[0].headers).not.toHaveProperty("upgrade")
  })

  test("reads text in the declared charset", function* () {
    const server = yield* serve((_, response) =>
      response.writeHead(200, { "content-type": "text/plain; charset=iso-8859-2" }).end(Buffer.of(0xb3))
    )
    expect((yield* send(server)).text()).toBe("ł")
  })

  test(
    "adds default headers, lets the request's own win, and lists them as secrets",
    function* () {
      const server = yield* serve()
      yield* send(server, { headers: { "x-tenant": "own" } })
      yield* send(server)
      expect(server.requests.map(({ headers }) => [headers["x-key"], headers["x-tenant"]])).toEqual([
        ["s3cret", "own"],
        ["s3cret", "default"]
      ])
      expect((yield* HttpTransport).secrets.map(Redacted.value)).toEqual(["s3cret", "default"])
    },
    { headers: { "X-Key": Redacted.make("s3cret"), "X-Tenant": "default" } }
  )

  for (const [name, encoding, compress] of [
    ["gzip", "gzip", zlib.gzipSync],
    ["deflate", "deflate", zlib.deflateSync],
    ["raw deflate", "deflate", zlib.deflateRawSync],
    ["brotli", "br", (data) => zlib.brotliCompressSync(data, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } })],
    ["two codings", "deflate, GZIP", (data) => zlib.gzipSync(zlib.deflateSync(data))]
  ]) {
    test(`decompresses ${name}, and counts the size afterwards`, function* () {
      const small = yield* serve(encoded(encoding, compress("hello")))
      expect((yield* send(small, {}, { maxResponseBytes: 5 })).text()).toBe("hello")
      expect(small.requests[0].headers["accept-encoding"]).toBe("gzip, deflate, br")
      expect((yield* failureOf(small, {}, { maxResponseBytes: 4 })).reason).toBe("ResponseTooLarge")
      const huge = yield* serve(encoded(encoding, compress(zeros)))
      expect((yield* failureOf(huge, {}, { maxResponseBytes: 100_000 })).reason).toBe("ResponseTooLarge")
    })
  }

  test("fails on a body that is not what its encoding says, but not on an absent one", function* () {
    const server = yield* serve(encoded("gzip", "this is not gzip"))
    expect((yield* failureOf(server)).reason).toBe("InvalidResponse")
    expect((yield* send(server, { method: "HEAD" })).status).toBe(200)
  })

  test("keeps the status and headers of a response whose body is of no use", function* () {
    for (const [headers, body] of [
      [{ "content-encoding": "gzip" }, "this is not gzip"],
      [{}, zeros]
    ]) {
      const server = yield* serve((_, response) =>
        response.writeHead(503, { ...headers, "retry-after": "7" }).end(body)
      )
      const { head } = yield* failureOf(server, {}, { maxResponseBytes: 100 })
      expect([head.status, head.header("retry-after"), head.body.length]).toEqual([503, "7", 0])
    }
  })

  test("follows a redirect whose body is too large, and tells where it led", function* () {
    const server = yield* serve((request, response) =>
      request.url === "/" ? response.writeHead(302, { location: "/next?a=1" }).end(zeros) : response.end("ok")
    )
    const response = yield* send(server, {}, { maxResponseBytes: 100 })
    expect([response.text(), response.detour().redirectedTo]).toEqual(["ok", `${server.origin}/next?a=1`])
  })

  test("fails a body that is shorter than its length, or lacks its last chunk", function* () {
    for (const rest of ["content-length: 9\r\n\r\npart", "transfer-encoding: chunked\r\n\r\n4\r\npart\r\n"]) {
      const server = yield* serveRaw((socket) => socket.end(`HTTP/1.1 200 OK\r\n${rest}`))
      const error = yield* failureOf(server)
      expect([error.reason, error.head]).toEqual(["Connection", undefined])
    }
  })

  for (const status of [204, 304]) {
    test(`takes a ${status} with a length for complete`, function* () {
      const server = yield* serveRaw((socket) =>
        socket.write(`HTTP/1.1 ${status} X\r\netag: a\r\ncontent-length: 9\r\n\r\n`)
      )
      for (let i = 0; i < 2; i++) {
        const response = yield* send(server)
        expect([response.status, response.header("etag"), response.body.length]).toEqual([status, "a", 0])
      }
    })
  }

  test("names itself, also after a redirect to another origin", function* () {
    const other = yield* serve()
    const server = yield* serve(redirecting(307, `${other.origin}/next`))
    yield* send(server)
    yield* send(server, { headers: { "user-agent": "orders/1.0" } })
    for (const { requests } of [server, other]) {
      expect(requests.map(({ headers }) => headers["user-agent"])).toEqual(["effect-http-connector", "orders/1.0"])
    }
  })

  test("stops reading a body past the limit", function* () {
    const server = yield* serve((_, response) => response.write(Buffer.alloc(100_000)))
    expect((yield* failureOf(server, {}, { maxResponseBytes: 1000 })).reason).toBe("ResponseTooLarge")
    yield* until(() => server.requests[0].closed)
  })

  for (const status of [301, 302, 303]) {
    test(`follows a ${status} after a POST with a GET, unless the method must be kept`, function* () {
      const server = yield* serve(redirecting(status, "next?a=1#part"))
      expect((yield* send(server, post)).text()).toBe("arrived")
      expect(server.requests[1]).toMatchObject({ method: "GET", url: "/next?a=1", body: "" })
      expect(server.requests[1].headers).not.toHaveProperty("content-type")
      expect((yield* failureOf(server, post, { redirects: "keep-method" })).reason).toBe("Redirect")
      expect(server.requests).toHaveLength(3)
    })
  }

  for (const status of [307, 308]) {
    test(`keeps method, body and headers over a ${status} within the origin`, function* () {
      const server = yield* serve(redirecting(status, "/next"))
      yield* send(server, { ...post, headers: { authorization: "Bearer t" } }, { redirects: "keep-method" })
      expect(server.requests[1]).toMatchObject({
        method: "POST",
        body: "payload",
        headers: { authorization: "Bearer t" }
      })
    })
  }

  test("returns a redirect when told to follow none, or when it has no location", function* () {
    expect((yield* send(yield* serve(redirecting(302, "/next")), {}, { redirects: "none" })).status).toBe(302)
    expect((yield* send(yield* serve((_, response) => response.writeHead(302).end()))).status).toBe(302)
  })

  test(
    "takes no credential, configured header or default header to another origin",
    function* () {
      const other = yield* serve()
      const server = yield* serve(redirecting(307, `${other.origin}/next`))
      const headers = { ...post.headers, accept: "text/csv", authorization: "s3cret", "x-own": "s3cret" }
      yield* send(server, { ...post, headers })
      expect(other.requests).toMatchObject([
        { body: "payload", headers: { "content-type": "text/plain", accept: "text/csv" } }
      ])
      expect(JSON.stringify(other.requests[0].headers)).not.toContain("s3cret")
    },
    { headers: { "x-default": "s3cret" } }
  )

  test(
    "gives up on a loop of redirects",
    function* () {
      const server = yield* serve(redirecting(302, "/"))
      expect(yield* failureOf(server)).toMatchObject({ reason: "Redirect", message: "more than 2 redirects" })
      expect(server.requests).toHaveLength(3)
    },
    { maxRedirects: 2 }
  )

  test("times out the whole attempt, redirects included, and aborts it", function* () {
    const server = yield* serve(silent)
    const fiber = yield* Effect.fork(failureOf(server, {}, { timeoutMillis: 5000 }))
    yield* until(() => server.requests.length === 1)
    yield* TestClock.adjust(4999)
    server.requests[0].response.writeHead(302, { location: "/next" }).end()
    yield* until(() => server.requests.length === 2)
    expect(yield* Fiber.poll(fiber)).toEqual(Option.none())
    yield* TestClock.adjust(1)
    expect((yield* Fiber.join(fiber)).reason).toBe("Timeout")
    yield* until(() => server.requests[1].closed)
  })

  for (const [moment, handle] of [
    ["before the response", silent],
    ["within the body", (_, response) => response.write("part")]
  ]) {
    test(`aborts on the wire when interrupted ${moment}`, function* () {
      const server = yield* serve(handle)
      const fiber = yield* Effect.fork(send(server))
      yield* until(() => server.requests.length === 1)
      yield* Fiber.interrupt(fiber)
      yield* until(() => server.requests[0].closed)
      expect(server.requests[0].response.writableEnded).toBe(false)
    })
  }

  test("reports a refused connection without the URL or a header", function* () {
    const closed = yield* Effect.scoped(serve())
    const error = yield* failureOf(closed, { path: "/s3cret?key=s3cret", headers: { "x-key": "s3cret" } })
    expect(error).toMatchObject({ reason: "Connection", message: "the connection was refused (ECONNREFUSED)" })
    expect(error.unreachable).toBe(true)
    expect(JSON.stringify(error)).not.toContain("s3cret")
  })

  test("fails, and sends nothing twice, when a new connection breaks", function* () {
    const mute = yield* serve((request) => request.socket.destroy())
    expect((yield* failureOf(mute, post)).reason).toBe("Connection")
    const cut = yield* serve((request, response) => response.write("part", () => request.socket.destroy()))
    expect((yield* failureOf(cut, post)).reason).toBe("Connection")
    expect([mute.requests.length, cut.requests.length]).toEqual([1, 1])
  })

  test("resends when the server closes a kept-alive connection instead of answering", function* () {
    const served = new Set()
    const server = yield* serve(({ socket }, response) =>
      served.has(socket) ? socket.end() : served.add(socket) && response.end("ok")
    )
    for (let i = 0; i < 4; i++) {
      const before = server.requests.length
      const response = yield* send(server, post)
      expect([response.text(), response.detour()?.resent === true]).toEqual(["ok", server.requests.length > before + 1])
      yield* Effect.promise(() => new Promise(setImmediate))
    }
    expect(server.requests.length).toBeGreaterThan(4)
  })

  test("refuses an untrusted certificate", function* () {
    const server = yield* serve(undefined, (listener) => https.createServer(untrusted, listener), "https")
    expect((yield* failureOf(server)).reason).toBe("Tls")
  })

  test("refuses a header value with a line break, without repeating it", function* () {
    const server = yield* serve()
    const error = yield* failureOf(server, { headers: { "x-key": "s3cret\r\nx-more: 1" } })
    expect(error.reason).toBe("InvalidRequest")
    expect(error.message).not.toContain("s3cret")
    expect(server.requests).toEqual([])
  })
})
