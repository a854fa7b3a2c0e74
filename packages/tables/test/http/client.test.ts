import { createPrivateKey } from "node:crypto"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import * as http from "node:http"
import * as http2 from "node:http2"
import * as https from "node:https"
import * as net from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, afterEach, describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { vi } from "vitest"
import { makeAuthority, toPkcs12 } from "../../../../test/support/certificates.ts"
import { startProxy } from "../../../../test/support/proxy.ts"
import { explainLookup, ids, L, lookup, S, sink } from "./setup.ts"

const folder = mkdtempSync(join(tmpdir(), "sql-http-"))
const file = (name, content) => {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}
afterAll(() => rmSync(folder, { recursive: true }))
afterEach(() => vi.unstubAllEnvs())

const listen = (server, scheme = "http") =>
  Effect.gen(function* () {
    const sockets = []
    server.on("connection", (socket) => sockets.push(socket))
    yield* Effect.async((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void)))
    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        server.close()
        for (const socket of sockets) socket.destroy()
      })
    )
    return { url: `${scheme}://127.0.0.1:${server.address().port}/`, sockets }
  })

const answer = (name) => (request, response) => response.end(JSON.stringify({ name: name(request) }))
const ok = answer(() => "ok")

/** The name that the server gave, or the reason why it gave none. */
const ask = (options, job = {}) =>
  Effect.map(
    lookup({ "lookup.max-retries": 0, ...options }, { live: true, ...job }),
    ({ value, error }) => value?.[0].name ?? error.cause?.reason ?? error.message
  )

describe("TLS", () => {
  const authority = makeAuthority()
  const identity = authority.issue()
  const client = authority.issue(["client"])
  const T = "http.security."
  const trust = { [`${T}cert.server`]: `${file("other.pem", client.cert)}, ${file("ca.pem", authority.cert)}` }
  const cert = { ...trust, [`${T}cert.client`]: file("client.pem", client.cert) }
  const locked = createPrivateKey(client.key).export({
    type: "pkcs8",
    format: "pem",
    cipher: "aes-128-cbc",
    passphrase: "pw"
  })

  it.scopedLive.each([
    ["nothing", {}, "Tls"],
    ["an authority", trust, "nobody"],
    ["no checks", { [`${T}cert.server.allowSelfSigned`]: true }, "nobody"],
    ["a client key", { ...cert, [`${T}key.client`]: file("client.key", client.key) }, "client"],
    [
      "an encrypted key",
      { ...cert, [`${T}key.client`]: file("locked.key", locked), [`${T}key.client.password`]: "pw" },
      "client"
    ],
    [
      "PKCS#12 under any name",
      { ...trust, [`${T}keystore.path`]: file("store.jks", toPkcs12(client, "pw")), [`${T}keystore.password`]: "pw" },
      "client"
    ]
  ])("with $0", ([, options, expected]) =>
    Effect.gen(function* () {
      const settings = { ...identity, ca: authority.cert, requestCert: true, rejectUnauthorized: false }
      const whoIsIt = answer(({ socket }) => socket.getPeerCertificate().subject?.CN ?? "nobody")
      const { url } = yield* listen(https.createServer(settings, whoIsIt), "https")
      expect(yield* ask({ url, ...options })).toBe(expected)
    })
  )

  it.effect("refuses JKS with the command that converts it", () =>
    Effect.gen(function* () {
      const path = file("my store.jks", Buffer.from("feedfeed00000002", "hex"))
      const { error } = yield* explainLookup({ [`${T}keystore.path`]: path })
      expect(error.problem).toContain(
        `keytool -importkeystore -srckeystore '${path}' -destkeystore '${path.replace(".jks", ".p12")}'`
      )
    })
  )

  it.scopedLive("chooses the HTTP version", () =>
    Effect.gen(function* () {
      const version = answer((request) => request.httpVersion)
      const secure = yield* listen(http2.createSecureServer({ ...identity, allowHTTP1: true }, version), "https")
      const plain = yield* listen(http2.createServer(version))
      const over = ({ url }, choice) => ask({ url, ...trust, [`${L}http-version`]: choice })
      expect(yield* over(secure, "HTTP_1_1")).toBe("1.1")
      expect(yield* over(secure, "HTTP_2")).toBe("2.0")
      expect(yield* over(plain, "HTTP_2_PRIOR_KNOWLEDGE")).toBe("2.0")
    })
  )
})

describe("connections", () => {
  it.scopedLive.each([
    ["connection.timeout", () => listen(net.createServer(), "https")],
    ["response.timeout", () => listen(http.createServer(() => {}))],
    ["response.body-timeout", () => listen(http.createServer((_, response) => response.write("{")))]
  ])("give up at $0", ([key, serve]) =>
    Effect.gen(function* () {
      const { url } = yield* serve()
      const { error } = yield* lookup({ url, "lookup.max-retries": 0, [L + key]: "50" }, { live: true })
      expect(error.cause).toMatchObject({ reason: "Timeout", detail: expect.stringContaining("50 ms") })
    })
  )

  const apart = Stream.mapEffect(Stream.fromIterable(ids("a", "b")), (row) => Effect.delay(Effect.succeed(row), 250))
  it.scopedLive.each([
    [{}, ids("a", "b", "c"), 3],
    [{ [`${L}connection.max`]: 1 }, ids("a", "b", "c"), 1],
    [{ [`${L}connection.max-per-host`]: 2 }, ids("a", "b", "c"), 2],
    [{}, apart, 1],
    [{ [`${L}connection.lifetime`]: 1 }, apart, 2],
    [{ [`${L}connection.idle-timeout`]: 1 }, apart, 2]
  ])("are opened as %j allows", ([options, rows, opened]) =>
    Effect.gen(function* () {
      const { url, sockets } = yield* listen(http.createServer(ok))
      expect(yield* ask({ url, asyncPolling: rows !== apart, ...options }, { rows })).toBe("ok")
      expect(sockets).toHaveLength(opened)
    })
  )

  it.scopedLive("follow redirects up to the limit", () =>
    Effect.gen(function* () {
      const redirect = (request, response) =>
        request.url === "/new" ? ok(request, response) : response.writeHead(302, { location: "/new" }).end()
      const { url } = yield* listen(http.createServer(redirect))
      expect(yield* ask({ url })).toBe("ok")
      expect(yield* ask({ url, [`${L}max-redirects`]: 0 })).toBe("Redirect")
    })
  )

  it.scopedLive.each([
    [lookup, L],
    [sink, S]
  ])("go through a proxy under $1", ([run, prefix]) =>
    Effect.gen(function* () {
      const { url } = yield* listen(http.createServer(ok))
      const proxy = yield* startProxy({ credentials: "ann:pw" })
      const { hostname: host, port } = new URL(proxy.url)
      const passes = (options) =>
        Effect.gen(function* () {
          const before = proxy.seen.length
          const given = Object.entries(options).map(([key, value]) => [`${prefix}proxy.${key}`, value])
          expect((yield* run({ url, ...Object.fromEntries(given) }, { live: true })).error).toBeUndefined()
          return proxy.seen.length > before
        })
      expect(yield* passes({ host, port, username: "ann", password: "pw" })).toBe(true)
      expect(yield* passes({ host, port, "no-proxy": "127.0.0.1" })).toBe(false)
      vi.stubEnv("http_proxy", `http://ann:pw@${host}:${port}`)
      vi.stubEnv("no_proxy", "none.test")
      expect(yield* passes({})).toBe(true)
      expect(yield* passes({ "from-environment": false })).toBe(false)
    })
  )
})

describe("OIDC", () => {
  const O = "gid.connector.http.security.oidc."
  const endpoint = { [`${O}token.endpoint.url`]: "http://id.test/token" }
  const withForm = { ...endpoint, [`${O}token.request`]: "grant_type=x&a=b%20c" }
  const client = { ...endpoint, [`${O}client.id`]: "ann", [`${O}client.secret`]: "pw" }
  const replies = ({ path }) => ({ json: path === "/token" ? { access_token: "t1", expires_in: 10 } : { name: "n" } })

  it.effect.each([
    [lookup, { ...withForm, [`${L}header.Authorization`]: "old" }, { body: "grant_type=x&a=b%20c" }],
    [sink, { ...withForm, [`${O}token.header.X-Realm`]: "r" }, { headers: { "x-realm": "r" } }],
    [sink, client, { body: "grant_type=client_credentials", headers: { authorization: "Basic YW5uOnB3" } }],
    [
      lookup,
      { ...client, [`${O}client.authentication`]: "post" },
      { body: "grant_type=client_credentials&client_id=ann&client_secret=pw" }
    ]
  ])("fetches a token with $1", ([run, options, tokenRequest]) =>
    Effect.gen(function* () {
      const { requests } = yield* run(options, { replies })
      expect(requests).toMatchObject([tokenRequest, { headers: { authorization: "Bearer t1" } }])
    })
  )

  it.effect("keeps the token until its expiry less the reduction", () =>
    Effect.gen(function* () {
      const rows = Stream.mapEffect(Stream.fromIterable(ids("a", "b")), (row) =>
        Effect.delay(Effect.succeed(row), 6000)
      )
      expect((yield* lookup(withForm, { replies, rows })).requests).toHaveLength(3)
      expect(
        (yield* lookup({ ...withForm, [`${O}token.expiry.reduction`]: "5s" }, { replies, rows })).requests
      ).toHaveLength(4)
    })
  )

  it.effect("times the token request out and retries it", () =>
    Effect.gen(function* () {
      const options = { ...withForm, "lookup.max-retries": 0, [`${O}token.timeout`]: 1, [`${O}token.max-retries`]: 1 }
      const { gaps, error } = yield* lookup(options, { replies: [{ delay: "1 minute" }] })
      expect([gaps, error.cause.reason]).toEqual([[1200], "Auth"])
    })
  )

  it.effect("gives the token only to the listed origins", () =>
    Effect.gen(function* () {
      const options = { ...withForm, url: "http://{id}.test/", [`${O}origins`]: "http://b.test" }
      const { requests } = yield* lookup(options, { replies, rows: ids("a", "b") })
      expect(requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined, "Bearer t1"])
    })
  )
})
