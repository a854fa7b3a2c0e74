import { expect, test } from "vitest"
import { decodeSegment } from "../../src/kafka/source.ts"

test("a position among rows is after the messages whose rows are all before it", () => {
  const rowCounts = [1, 0, 2, 1]
  const { records, positionAfter } = decodeSegment(
    { records: rowCounts, position: 4, positionAfter: (messages) => messages },
    (count, output) => output.push(...Array(count).fill([]))
  )
  expect([records.length, [1, 2, 3].map(positionAfter)]).toEqual([4, [2, 2, 3]])
})
