import { expect, it } from "vitest"
import { typeErrors } from "../../../test/support/typeErrors.ts"

it("infers rows from both schema libraries and refuses schemas that need services", { timeout: 120_000 }, () => {
  expect(typeErrors(new URL("schemaTypes.ts", import.meta.url))).toEqual([])
})
