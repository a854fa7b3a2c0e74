import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { L, lookup, S, sink } from "./setup.ts"

describe("the library's messages name a table's own options", () => {
  it.effect("in an error, and leave a server's words as they are", () =>
    Effect.gen(function* () {
      const { error } = yield* lookup({}, { replies: [{ json: [{ name: "more than that maxPages allows" }] }] })
      expect(error.message).toContain(`set '${L}result-type' to array`)
      expect(error.message).toContain("more than that maxPages allows")
    })
  )

  it.effect("in a warning", () =>
    Effect.gen(function* () {
      const replies = [{ json: { error: "busy" } }]
      expect((yield* lookup({ root: "$.data" }, { replies })).logs).toContain(`set '${L}error-path' or 'retry-path'.`)
      expect((yield* sink({}, { replies })).logs).toContain(`set '${S}error-path' or 'retry-path'.`)
      expect((yield* lookup({ root: "$.data" })).logs).toContain("Check 'root' against")
    })
  )
})
