import { expect, it } from "vitest"
import { typeErrors } from "../../../test/support/typeErrors.ts"

it("only a join with dead letters has their errors in its type", { timeout: 120_000 }, () => {
  expect(typeErrors(new URL("joinTypes.ts", import.meta.url))).toEqual([])
})
