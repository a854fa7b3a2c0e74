import assert from "node:assert/strict"
import { takeBodies, takeBodySizes } from "./nginx.ts"
import type { Trial } from "./Scenario.ts"

export const sinkPath = ({ isFirst }: Trial): string => (isFirst ? "/sink/kept" : "/sink")

/** The first trial's bodies are compared record by record, the others' by their total size. */
export const checkArrival = async (
  { server, isFirst }: Trial,
  expected: ReadonlyArray<string>,
  framed = true
): Promise<void> => {
  if (isFirst) {
    const arrived = takeBodies(server).flatMap((body) =>
      [JSON.parse(body)].flat().map((record) => JSON.stringify(record))
    )
    assert.ok(
      arrived.sort().join() === expected.toSorted().join(),
      `the records arrive: ${arrived.length} of ${expected.length}, such as ${arrived[0]}`
    )
    return
  }
  const sizes = await takeBodySizes(server)
  const sum = (numbers: ReadonlyArray<number>): number => numbers.reduce((total, number) => total + number, 0)
  // A batch has a comma or a bracket after each record, and one bracket in front.
  const framing = framed ? expected.length + sizes.length : 0
  assert.equal(sum(sizes), sum(expected.map(({ length }) => length)) + framing, "bytes")
}
