import { truncateSync } from "node:fs"
import { gzipSync } from "node:zlib"
import { listFiles, readBytes } from "@http-connector/pipeline"
import { Effect } from "effect"
import { expect, it } from "vitest"
import { fileWith, outcome } from "./setup.ts"

const member = gzipSync("1\n")

it.each([
  ["to nothing", "1\n2\n", 0],
  ["at a line's end", "1\n2\n", 2],
  ["at a gzip member's end", Buffer.concat([member, member]), member.length]
])("fails for a file that was cut %s after it was listed", async (_, content, left) => {
  const path = fileWith(content)
  const [input] = await Effect.runPromise(listFiles(path))
  truncateSync(path, left)
  expect((await outcome(readBytes(input))).error).toMatchObject({
    _tag: "FileError",
    problem: expect.stringContaining(`ended after ${left} of its ${content.length} bytes`)
  })
})
