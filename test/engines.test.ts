import { satisfies } from "semver"
import { expect, it } from "vitest"
import manifest from "../package.json"

it("asks for a Node that has zlib.crc32, which 21, 22.0 and 22.1 lack", () => {
  const versions = ["20.18.0", "20.19.0", "21.7.3", "22.0.0", "22.1.0", "22.2.0", "24.0.0"]
  expect(versions.filter((version) => satisfies(version, manifest.engines.node))).toEqual([
    "20.19.0",
    "22.2.0",
    "24.0.0"
  ])
})
