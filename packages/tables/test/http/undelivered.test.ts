import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Progress } from "../../../sql/src/table/Progress.ts"
import { compile } from "../../src/compile.ts"
import { observe, sinkJob } from "./setup.ts"

it.effect.each([true, false])("logs a stuck sink's rows unless the caller shows the counts (%s)", (showsCounts) =>
  Effect.gen(function* () {
    const script = sinkJob({}).replace("SELECT * FROM Input", "VALUES (1), (2)")
    const job = yield* compile(script, { showsCounts, stop: Effect.sleep(2000), drainTimeout: 1000 })
    const progress = new Progress()
    const { error, logs } = yield* observe(job.run({}, progress), { replies: [{ status: 200, delay: "1 day" }] })
    expect(error.message).toContain("drain timeout")
    expect(yield* progress.counts).toMatchObject({ undelivered: 2 })
    expect(logs.includes("The sink was interrupted")).toBe(!showsCounts)
  })
)
