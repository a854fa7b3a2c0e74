// Whole jobs under random settings and faults, in virtual time. SIMULATION_JOBS and SIMULATION_SEED give the long mode.
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { FastCheck as fc } from "effect"
import { expect, it, onTestFinished } from "vitest"
import { checkJob, checkRun } from "./simulation/jobs/oracle.ts"
import { scenario } from "./simulation/jobs/scenario.ts"
import { simulate } from "./simulation/jobs/simulate.ts"

const jobs = Number(process.env.SIMULATION_JOBS ?? 200)
const seed = Number(process.env.SIMULATION_SEED ?? 1)
const blockSize = 100

const blocks = Array.from({ length: Math.ceil(jobs / blockSize) }, (_, block) => seed + block)

it.each(blocks)(`accounts for every row of ${blockSize} jobs from seed %i`, { timeout: 180_000 }, async (blockSeed) => {
  const root = mkdtempSync(join(tmpdir(), "job-simulation-"))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  const endings = []
  const broken = []
  for (const [index, given] of fc.sample(scenario, { seed: blockSeed, numRuns: blockSize, unbiased: true }).entries()) {
    try {
      const runs = await simulate(given, mkdtempSync(join(root, "job-")), checkRun)
      checkJob(given, runs)
      endings.push(...runs.map(({ ending }) => ending))
    } catch (cause) {
      broken.push(`Job ${index} of seed ${blockSeed}: ${cause.message}\n${JSON.stringify(given)}`)
    }
  }
  if (broken.length > 0) expect.fail(broken.join("\n"))
  expect(endings).toEqual(expect.arrayContaining(["finish", "stop", "crash"]))
})
