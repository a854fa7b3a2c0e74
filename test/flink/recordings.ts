import { createHash } from "node:crypto"
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"
import { fileURLToPath } from "node:url"
import type { Reply } from "effect-http-connector/testing"
import type { Case, Outcome } from "./Case.ts"

const fileOf = (name: string): string => fileURLToPath(new URL(`recordings/${name}.json`, import.meta.url))

/** A function counts by what it answers to Flink's requests, as its source would miss the values that it closes over. */
const repliesTo = (requests: Outcome["requests"], replies: Case["replies"]): ReadonlyArray<Reply> | undefined =>
  typeof replies === "function"
    ? requests.map((line) => {
        const [, path = ""] = line.split(" ")
        return replies({ path, query: new URL(path, "http://stub").searchParams })
      })
    : replies

/** Shows that a recording is of another script, other files or other replies. */
const fingerprint = ({ sql, files, replies }: Case, { requests }: Outcome): string =>
  createHash("sha256")
    .update(JSON.stringify([sql.replaceAll(/\s+/g, " "), files, repliesTo(requests, replies)]))
    .digest("hex")
    .slice(0, 16)

/** One row or request a line, so that a change reads well in a diff. */
const layOut = (value: unknown): string =>
  Array.isArray(value) && value.length > 0
    ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`
    : JSON.stringify(value)

export const record = (name: string, testCase: Case, outcome: Outcome): void => {
  const fields = Object.entries({ script: fingerprint(testCase, outcome), ...outcome })
  mkdirSync(dirname(fileOf(name)), { recursive: true })
  writeFileSync(fileOf(name), `{\n${fields.map(([key, value]) => `  "${key}": ${layOut(value)}`).join(",\n")}\n}\n`)
}

export const recorded = (name: string, testCase: Case): Outcome => {
  const { script, ...outcome } = existsSync(fileOf(name))
    ? JSON.parse(readFileSync(fileOf(name), "utf8"))
    : { script: "", requests: [] }
  if (script !== fingerprint(testCase, outcome)) {
    throw new Error(`Flink's answer to this script is not recorded. Run: RECORD=1 pnpm test:flink -t ${name}`)
  }
  return outcome
}
