import { expect, test } from "vitest"
import { compare, receiptOf, signedBy } from "../../src/durable/lineage.ts"

const add = (state, writer, count) => ({ ...state, ...signedBy(state, writer), next: state.next + count })
const addMany = (state, prefix, writers) =>
  Array.from({ length: writers }).reduce((last, _, index) => add(last, `${prefix}${index}`, 1), state)
const empty = { first: 0, next: 0, bytes: 0, label: "", id: "a" }

test.each([0, 1, 15, 16, 40])("after %i writers, a receipt fits later states and no earlier one", (earlier) => {
  const before = addMany(empty, "before", earlier)
  const halfWay = add(before, "job", 1)
  const state = add(halfWay, "job", 1)
  const receipt = receiptOf("spool", state)
  for (const later of [0, 1, 15, 16, 40]) expect(compare(addMany(state, "after", later), receipt)).toBe("same")
  for (const copy of [before, halfWay, add(before, "other", 9), add(halfWay, "other", 9)])
    expect(compare(copy, receipt)).toBe("older")
  expect(compare({ ...state, id: "b" }, receipt)).toBe("other")
})
