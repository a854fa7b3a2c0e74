// The process of one contender: runs each trial that it is sent and answers with its rate. A failed check ends it.
import * as Effect from "effect/Effect"
import { contendersOf, type Trial } from "./Scenario.ts"
import { scenarios } from "./scenarios/index.ts"

const [name = "", position] = process.argv.slice(2)
const scenario = scenarios[name]
const contender = scenario && contendersOf(scenario)[Number(position)]
if (contender === undefined) throw new Error(`No contender ${position} in scenario ${name}`)

const rowsPerSecond = (trial: Trial): Effect.Effect<number, unknown> =>
  Effect.gen(function* () {
    const { run, check, startUpSeconds = 0 } = yield* contender.prepare(trial)
    // What preparing left in the young generation is no part of the work. A forced full collection would go too far:
    // with no request under way, V8 would drop the code that it compiled for them, and undo the warm-up.
    for (let pass = 0; pass < 2; pass++) globalThis.gc?.({ type: "minor" })
    const start = performance.now()
    yield* run
    const seconds = (performance.now() - start) / 1000 - startUpSeconds
    yield* Effect.promise(async () => check())
    return trial.rows / seconds
  })

process.on("message", async (trial: Trial) => process.send?.(await Effect.runPromise(rowsPerSecond(trial))))
process.on("disconnect", () => process.exit())
process.send?.("ready")
