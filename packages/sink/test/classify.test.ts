import { describe, expect, it } from "@effect/vitest"
import { Effect, Logger, Stream } from "effect"
import { HttpClientLayer, HttpSink } from "effect-http-connector"
import { StubServer } from "effect-http-connector/testing"
import { collecting, deliver, numbers } from "./setup.ts"

const classify = (response) => response.json()?.verdict
const says = (verdict, status = 200) => ({ status, json: { verdict } })

describe("a sink's classify", () => {
  it.scoped("retries after the time that the verdict asks for", () =>
    Effect.gen(function* () {
      const replies = [says({ verdict: "retryable", retryAfter: "30 seconds" }), {}]
      const { api, report } = yield* deliver(numbers(3), replies, { classify })
      expect(report).toMatchObject({ delivered: 3, retries: 1 })
      expect(api.requests.map(({ at }) => at)).toEqual([0, 30_000])
    })
  )

  for (const reply of [says("fatal"), says("unauthorized"), { body: "not JSON" }]) {
    it.scoped(`gives the records back after ${JSON.stringify(reply)}`, () =>
      Effect.gen(function* () {
        const { error } = yield* deliver(numbers(3), [reply], { classify })
        expect(error.undelivered).toEqual([0, 1, 2])
      })
    )
  }

  it.scoped("does not take a reply that is too large to be judged for a success", () =>
    Effect.gen(function* () {
      const server = yield* StubServer.make([says("fatal")])
      const sink = yield* HttpSink.make({ url: server.url, classify, maxResponseBytes: 5 })
      expect((yield* Effect.flip(Stream.run(Stream.make(1), sink))).message).toContain("larger than 5 bytes")
    }).pipe(Effect.provide(HttpClientLayer.node()))
  )

  for (const [refusal, splitOn, lost] of [
    [says("fatal", 400), undefined, [2]],
    [says("fatal"), [200], [2]],
    [says("fatal"), undefined, [0, 1, 2, 3]],
    [says("unauthorized", 400), undefined, [0, 1, 2, 3]]
  ]) {
    it.scoped(`dead-letters ${lost} after ${JSON.stringify(refusal)} with splitOn ${splitOn}`, () =>
      Effect.gen(function* () {
        const { letters, deadLetters } = collecting()
        yield* deliver(numbers(4), (request) => (request.json().includes(2) ? refusal : {}), {
          classify,
          deadLetters,
          splitOn
        })
        expect(letters.map(({ record }) => record)).toEqual(lost)
      })
    )
  }

  it.scoped("has the items of a success read, and not those of an ignored reply", () =>
    Effect.gen(function* () {
      const options = { classify, itemFailures: () => [{ index: 0 }], deadLetters: collecting().deadLetters }
      expect((yield* deliver(numbers(3), [says("success", 400)], options)).report.delivered).toBe(2)
      expect((yield* deliver(numbers(3), [says("ignored", 409)], options)).report.delivered).toBe(3)
    })
  )
})

describe("a successful reply that reports an error", () => {
  for (const [json, options, warnings] of [
    [{ ok: false, error: "no channel" }, {}, [expect.stringMatching(/count as delivered: .*no channel.*classify/)]],
    [{ errors: true, items: [] }, {}, [expect.stringContaining('{"errors":true}')]],
    [{ errors: true, items: [] }, { itemFailures: () => [] }, []],
    [{ errors: false, error: "", ok: true }, {}, []],
    [{ error: "duplicate", verdict: "ignored" }, { classify }, []]
  ]) {
    it.scoped(`${JSON.stringify(json)} with [${Object.keys(options)}] gives ${warnings.length} warnings`, () =>
      Effect.gen(function* () {
        const logs = []
        const logger = Logger.replace(
          Logger.defaultLogger,
          Logger.make(({ message }) => logs.push(String(message)))
        )
        const { report } = yield* Effect.provide(
          deliver(numbers(3), [{ json }], { mode: "single", ...options }),
          logger
        )
        expect(report.delivered).toBe(3)
        expect(logs).toEqual(warnings)
      })
    )
  }
})
