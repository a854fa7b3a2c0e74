import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { StubServer } from "effect-http-connector/testing"
import { explainLookup, explainSink, ids, L, lookup, S, sink } from "./setup.ts"

const paths = (prefix) => ({
  [`${prefix}unauthorized-path`]: "$.expired",
  [`${prefix}retry-path`]: "$.errors[?@.code == 88]",
  [`${prefix}ignored-path`]: "$.unknown",
  [`${prefix}error-path`]: "$.errors"
})
const busy = [{ code: 88 }]
const good = { json: { name: "n" } }
const oidc = {
  "http.security.oidc.token.endpoint.url": "http://api.test/token",
  "http.security.oidc.token.request": "grant_type=client_credentials"
}

describe("the paths that judge a body", () => {
  for (const [first, requests, rows, failure] of [
    [{ json: { expired: true, errors: busy, unknown: true } }, 1, undefined, "classified as unauthorized"],
    [{ json: { errors: busy, unknown: true } }, 2, [{ name: "n" }]],
    [{ status: 400, json: { errors: busy } }, 2, [{ name: "n" }]],
    [{ json: { errors: ["x"], unknown: 0 } }, 1, []],
    [{ json: { errors: [{ code: 7 }] } }, 1, undefined, 'classified as fatal: [{"code":7}]'],
    [{ json: { name: "m", expired: false, unknown: "", errors: [] } }, 1, [{ name: "m" }]],
    [{ json: { name: "m", expired: null, unknown: {} } }, 1, [{ name: "m" }]],
    [{ status: 503, json: { errors: ["down"] } }, 2, [{ name: "n" }]],
    [{ status: 502, body: "<html>" }, 2, [{ name: "n" }]]
  ]) {
    it.effect(`judge ${JSON.stringify(first)} for a lookup and a sink`, () =>
      Effect.gen(function* () {
        const looked = yield* lookup(paths(L), { replies: [first, good] })
        const sent = yield* sink(paths(S), { replies: [first, good] })
        expect(looked.value).toEqual(rows)
        for (const run of [looked, sent]) {
          expect(run.requests).toHaveLength(requests)
          expect(run.error?.message).toEqual(failure && expect.stringContaining(failure))
        }
      })
    )
  }

  for (const refusal of [{ json: { expired: true } }, { status: 401, json: { errors: ["expired"], unknown: true } }]) {
    it.effect(`renew the token after ${JSON.stringify(refusal)}`, () =>
      Effect.gen(function* () {
        const token = (access_token) => ({ json: { access_token, expires_in: 86_400 } })
        const replies = [token("first"), refusal, token("second"), good]
        for (const run of [
          lookup({ ...oidc, ...paths(L) }, { replies }),
          sink({ ...oidc, ...paths(S) }, { replies })
        ]) {
          const { error, requests } = yield* run
          expect(error).toBeUndefined()
          expect(requests[3].headers.authorization).toBe("Bearer second")
        }
      })
    )
  }

  it.effect("show in the metadata columns, and leave long numbers whole", () =>
    Effect.gen(function* () {
      const { value } = yield* lookup(
        { ...paths(L), [`${L}continue-on-error`]: "true" },
        {
          columns: "id STRING, n BIGINT, state STRING METADATA FROM 'http-completion-state'",
          select: "CAST(t.n AS STRING) AS n, t.state",
          rows: ids("a", "b", "c"),
          replies: [{ json: { errors: ["x"] } }, { json: { unknown: true } }, { body: '{"n":9007199254740993}' }]
        }
      )
      expect(value).toEqual([
        { n: null, state: "HTTP_ERROR_STATUS" },
        { n: null, state: "IGNORE_STATUS_CODE" },
        { n: "9007199254740993", state: "SUCCESS" }
      ])
    })
  )

  it.effect("are checked before the job runs", () =>
    Effect.gen(function* () {
      expect((yield* explainLookup({ [`${L}retry-path`]: "errors" })).error.message).toMatch(/retry-path.*JSON path/)
      expect((yield* explainSink({ [`${S}error-path`]: "$[" })).error.message).toMatch(/error-path.*JSON path/)
    })
  )

  it.effect("are named by the warnings of a job without them", () =>
    Effect.gen(function* () {
      const replies = [{ json: { ok: false, error: "busy" } }]
      const looked = yield* lookup({ root: "$.user" }, { replies, rows: ids("a", "b") })
      expect(looked.value).toEqual([])
      expect(looked.logs.split("\n")).toEqual([expect.stringMatching(/busy.*http.source.lookup.error-path/)])
      expect((yield* sink({}, { replies })).logs).toMatch(/busy.*http.sink.error-path/)
      expect((yield* lookup({ root: "$.user" })).logs).toContain("the root $.user never matched in 1 response,")
    })
  )
})

describe("a redirect", () => {
  const moved = (status) =>
    StubServer.make(({ path }) => (path === "/moved" ? good : { status, headers: { location: "/moved" } }))

  for (const [run, status, options, requests, fails] of [
    [lookup, 302, { [`${L}ignored-response-codes`]: "302" }, 1, false],
    [lookup, 303, { [`${L}success-codes`]: "2XX,3XX" }, 1, false],
    [lookup, 302, { [`${L}non-retryable-codes`]: "302" }, 1, true],
    [lookup, 301, { [`${L}ignored-response-codes`]: "302" }, 2, false],
    [sink, 303, { [`${S}success-codes`]: "2XX,303" }, 1, false],
    [sink, 302, { [`${S}error.code.exclude`]: "302" }, 1, false],
    [sink, 302, { [`${S}error.code`]: "4XX,5XX", [`${S}error.code.exclude`]: "302" }, 1, false],
    [sink, 307, { [`${S}error.code`]: "3XX" }, 1, true],
    [sink, 307, { [`${S}error.code`]: "4XX,5XX" }, 2, false]
  ]) {
    it.scopedLive(`${status} under ${JSON.stringify(options)} is ${requests === 1 ? "the answer" : "followed"}`, () =>
      Effect.gen(function* () {
        const server = yield* moved(status)
        const { error } = yield* run({ ...options, url: server.url }, { live: true })
        expect(server.requests).toHaveLength(requests)
        expect(error?.message).toEqual(fails ? expect.stringContaining(`status ${status}`) : undefined)
      })
    )
  }
})
