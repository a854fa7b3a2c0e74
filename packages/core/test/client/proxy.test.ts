import * as https from "node:https"
import { afterEach, describe, expect, it } from "@effect/vitest"
import { Effect, Redacted } from "effect"
import { vi } from "vitest"
import { makeAuthority } from "../../../../test/support/certificates.ts"
import { startProxy } from "../../../../test/support/proxy.ts"
import { addressOf, resolveProxy } from "../../src/client/node/proxy.ts"
import { HttpTransport } from "../../src/http/HttpTransport.ts"
import { failureOf, send, serve, withNode } from "./wire.ts"

const authority = makeAuthority()
const identity = authority.issue()
const tls = { ca: authority.cert }
const serveTls = serve(undefined, (listener) => https.createServer(identity, listener), "https")
const credentials = "user:p@ss:word"
const login = { username: "user", password: Redacted.make("p@ss:word") }

afterEach(() => vi.unstubAllEnvs())

it.scoped.each([
  ["an http proxy", {}],
  ["an https proxy", { tls: identity }]
])("forwards http and tunnels https through $0, which alone sees the credentials", ([, options]) =>
  Effect.gen(function* () {
    const [proxy, plain, secure] = yield* Effect.all([startProxy({ credentials, ...options }), serve(), serveTls])
    yield* Effect.gen(function* () {
      for (const server of [plain, secure, secure]) {
        expect((yield* send(server, { method: "POST", path: "/a?b=1", body: "sent" })).text()).toBe("ok")
        expect(server.requests[0]).toMatchObject({ url: "/a?b=1", body: "sent" })
        expect(server.requests[0].headers).not.toHaveProperty("proxy-authorization")
      }
      expect((yield* HttpTransport).secrets.map(Redacted.value)).toEqual([btoa(credentials), "p@ss:word"])
    }).pipe(withNode({ tls, proxy: { url: proxy.url, ...login } }))
    expect(proxy.seen).toEqual([`POST ${plain.origin}/a?b=1`, `CONNECT 127.0.0.1:${secure.port}`])
  })
)

it.scoped("says so when the proxy refuses the credentials or is down", () =>
  Effect.gen(function* () {
    const [proxy, plain, secure] = yield* Effect.all([startProxy({ credentials }), serve(), serveTls])
    const wrong = withNode({ tls, proxy: { url: proxy.url, username: "user", password: "wrong" } })
    expect((yield* wrong(send(plain))).status).toBe(407)
    expect((yield* wrong(failureOf(secure))).message).toMatch(/^at the proxy: .* 407; check the proxy's credentials/)
    expect((yield* wrong(failureOf(secure))).unreachable).toBe(true)
    const down = withNode({ proxy: { url: (yield* Effect.scoped(serve())).origin } })
    expect((yield* down(failureOf(plain))).message).toMatch(/^at the proxy: the connection was refused/)
    expect([...plain.sockets, ...secure.sockets]).toEqual([])
  })
)

it.scoped("verifies the server's certificate through a tunnel", () =>
  Effect.gen(function* () {
    const [{ url }, secure] = yield* Effect.all([startProxy(), serveTls])
    expect((yield* failureOf(secure).pipe(withNode({ proxy: { url } }))).reason).toBe("Tls")
  })
)

it.scoped.each(["toUpperCase", "toLowerCase"])("reads the environment (%s) unless told not to", (letterCase) =>
  Effect.gen(function* () {
    const [proxy, plain, secure, direct] = yield* Effect.all([startProxy({ credentials }), serve(), serveTls, serve()])
    const url = `http://user:${encodeURIComponent("p@ss:word")}@127.0.0.1:${proxy.port}`
    for (const [name, value] of Object.entries({
      http_proxy: url,
      https_proxy: url,
      no_proxy: `127.0.0.1:${direct.port}`
    })) {
      vi.stubEnv(name, undefined)
      vi.stubEnv(name[letterCase](), value)
    }
    const sendToAll = Effect.forEach([plain, secure, direct], (server) => send(server))
    yield* sendToAll.pipe(withNode({ tls, proxy: undefined }))
    yield* sendToAll.pipe(withNode({ tls, proxy: false }))
    expect(proxy.seen).toEqual([`GET ${plain.origin}/`, `CONNECT 127.0.0.1:${secure.port}`])
  })
)

it.scoped("sends nothing past a proxy that cannot be used", () =>
  Effect.gen(function* () {
    const [exempt, server] = yield* Effect.all([serve(), serve()])
    vi.stubEnv("http_proxy", `socks5://127.0.0.1:${server.port}`)
    vi.stubEnv("no_proxy", `127.0.0.1:${exempt.port}`)
    yield* Effect.addFinalizer(() => Effect.sync(() => vi.unstubAllEnvs()))
    const [response, error] = yield* Effect.all([send(exempt), failureOf(server)]).pipe(withNode({ proxy: undefined }))
    expect([response.status, error.reason, server.sockets]).toEqual([200, "InvalidRequest", []])
  })
)

describe("choosing a proxy", () => {
  const serverFor = (env, url) => resolveProxy(undefined, env).serverFor(addressOf(new URL(url)))

  it.each([
    ["*", "https://a.example", true],
    ["a.example", "https://a.example", true],
    ["A.example", "https://api.a.example", true],
    ["b.example, .a.example", "https://a.example", true],
    ["*.a.example", "https://api.a.example", true],
    ["a.example", "https://data.example", false],
    ["a.example:443", "https://a.example", true],
    ["a.example:8443", "https://a.example", false],
    ["192.0.2.0/24", "https://192.0.2.7", true],
    ["192.0.2.0/30", "https://192.0.2.7", false],
    ["192.0.2.0/99", "https://192.0.2.7", false],
    ["::1", "https://[::1]:8443", true],
    ["[::1]:8443", "https://[::1]:8443", true],
    ["", "https://a.example", false]
  ])("NO_PROXY=%s exempts %s: %s", (list, url, exempt) => {
    expect(serverFor({ HTTPS_PROXY: "proxy.example:3128", NO_PROXY: list }, url) === undefined).toBe(exempt)
  })

  it("uses each variable for its own scheme only", () => {
    expect(serverFor({ HTTPS_PROXY: "proxy.example:3128" }, "http://a.example")).toBeUndefined()
    expect(serverFor({ HTTP_PROXY: "proxy.example:3128" }, "https://a.example")).toBeUndefined()
  })

  it.each(["http://user:s3cret@", "socks5://proxy.example:1080"])("names a bad variable when it is used: %s", (url) => {
    const env = { HTTPS_PROXY: url, NO_PROXY: "near.example" }
    expect(serverFor(env, "http://a.example")).toBeUndefined()
    expect(serverFor(env, "https://near.example")).toBeUndefined()
    expect(() => serverFor(env, "https://a.example")).toThrow(
      /^Invalid option HTTPS_PROXY: expected an http or https URL$/
    )
  })
})
