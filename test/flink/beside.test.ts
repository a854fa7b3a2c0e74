// Runs every case on both engines. RECORD=1 writes Flink's answers down; `-t name` picks cases.
import { afterAll, beforeAll, expect, it } from "vitest"
import { allCases, expectSameAs } from "./compare.ts"
import { observe } from "./observe.ts"
import { record, recorded } from "./recordings.ts"
import { type Flink, startFlink } from "./runner/peer.ts"

let flink: Flink

beforeAll(async () => {
  // The jobs are tiny, so a quick start counts for more than compiled code.
  flink = await startFlink({ jvmArgs: ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms512m"] })
})
afterAll(() => flink?.stop())

for (const [name, testCase] of allCases) {
  it(name, async () => {
    const outcome = await observe(testCase, { name: "flink", run: flink.run })
    if (process.env.RECORD === "1") record(name, testCase, outcome)
    expect(outcome, "Flink answers as recorded").toEqual(recorded(name, testCase))
    await expectSameAs(outcome, testCase)
  })
}
