// Random faults over random settings, each on a test clock of its own. SIMULATION_RUNS and SIMULATION_SEED give the long mode.
import { Effect, FastCheck as fc, Logger, TestContext } from "effect"
import { expect, it } from "vitest"
import { checkPromises } from "./simulation/promises.ts"
import { scenario } from "./simulation/scenario.ts"
import { simulate } from "./simulation/simulate.ts"

const runs = Number(process.env.SIMULATION_RUNS ?? 2000)
const seed = Number(process.env.SIMULATION_SEED ?? 1)
const blockSize = 500

const blocks = Array.from({ length: Math.ceil(runs / blockSize) }, (_, block) => seed + block)

it.each(blocks)(
  `keeps its promises through ${blockSize} fault schedules from seed %i`,
  { timeout: 180_000 },
  async (blockSeed) => {
    const endings = await Effect.forEach(
      fc.sample(scenario, { seed: blockSeed, numRuns: blockSize }),
      (given, index) =>
        simulate(given).pipe(
          Effect.map((seen) => {
            try {
              checkPromises(given, seen)
            } catch (cause) {
              throw new Error(`Schedule ${index} of seed ${blockSeed}: ${cause.message}\n${JSON.stringify(given)}`, {
                cause
              })
            }
            return seen.ending
          }),
          Effect.provide([TestContext.TestContext, Logger.remove(Logger.defaultLogger)])
        ),
      // A test clock idles for a few real milliseconds at each step, so many schedules share that time.
      { concurrency: 100 }
    ).pipe(Effect.runPromise)
    expect(new Set(endings)).toEqual(new Set(["finished", "failed", "upstream failed", "interrupted"]))
  }
)
