import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { Effect } from "effect"
import { type RecordedRequest, StubServer } from "effect-http-connector/testing"
import { expect } from "vitest"
import type { Case, Outcome } from "./Case.ts"
import type { FlinkResult } from "./runner/peer.ts"

export interface Engine {
  readonly name: "flink" | "ours"
  readonly run: (sql: string) => Promise<Pick<FlinkResult, "columns" | "rows" | "error">>
}

const clientHeader = /^(host|user-agent|connection|upgrade|http2-settings|content-length|(transfer|accept)-encoding)$/

/** Our `Accept` and `Content-Type` follow the format, so they count only when the script sets them. */
const isConfigured = (header: string, sql: string): boolean =>
  header === "accept" || header === "content-type"
    ? sql.toLowerCase().includes(`header.${header}'`)
    : !clientHeader.test(header)

const requestLine = ({ method, path, headers, body }: RecordedRequest, sql: string): string => {
  const configured = Object.entries(headers).filter(([name]) => isConfigured(name, sql))
  const shown = configured.map(([name, value]) => `[${name}: ${value}]`).sort()
  return [method, path, ...shown, ...(body === "" ? [] : [body])].join(" ")
}

/** Leaves out what the engines only spell differently, and NOT NULL, which we do not infer. */
const plainType = (type: string): string =>
  type
    .replaceAll(/ NOT NULL|`| \*(PROC|ROW)TIME\*/g, "")
    .replaceAll(/INTERVAL (YEAR|MONTH)(\(\d\))?( TO MONTH)?/g, "INTERVAL YEAR TO MONTH")
    .replaceAll(/INTERVAL (DAY|HOUR|MINUTE|SECOND)(\(\d\))?( TO \w+(\(\d\))?)?/g, "INTERVAL DAY TO SECOND")

const linesIn = (folder: string): Array<string> =>
  (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => !name.startsWith("."))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").match(/[^\n]*\n|[^\n]+/g) ?? [])
    .map((line) => line.replace(/\n$/, ""))

const freshFolder = (files: Case["files"] = {}) =>
  Effect.acquireRelease(
    Effect.sync(() => {
      const folder = mkdtempSync(join(tmpdir(), "flink-case-"))
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true })
        writeFileSync(join(folder, name), content)
      }
      return folder
    }),
    (folder) => Effect.sync(() => rmSync(folder, { recursive: true }))
  )

const byText = (a: unknown, b: unknown): number => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)

/** Runs a case on one engine, with a server and a folder of its own. */
export const observe = (testCase: Case, engine: Engine): Promise<Outcome> =>
  Effect.gen(function* () {
    const folder = yield* freshFolder(testCase.files)
    const server = yield* StubServer.make(testCase.replies ?? [{}])
    const sql = testCase.sql.replaceAll("$URL", server.url).replaceAll("$DIR", folder)
    const { columns, rows, error } = yield* Effect.promise(() => engine.run(sql))

    const phrase = testCase.fails?.[engine.name]
    if (phrase === undefined && error !== undefined) expect.fail(`Unexpected failure (${engine.name}): ${error}`)
    if (phrase !== undefined) expect(error ?? "no failure", `The error (${engine.name})`).toContain(phrase)

    const failed = error !== undefined
    const ordered = <A>(part: "rows" | "requests" | "written", items: ReadonlyArray<A>): ReadonlyArray<A> =>
      testCase.anyOrder?.includes(part) ? items.toSorted(byText) : items
    const requests = server.requests.map((request) => requestLine(request, sql))
    const outcome: Outcome = {
      failed,
      columns: failed ? [] : columns.map(({ name, type }) => `${name} ${plainType(type)}`),
      rows: failed ? [] : ordered("rows", rows),
      requests: ordered("requests", requests),
      written: failed ? [] : ordered("written", linesIn(join(folder, "out")))
    }
    return JSON.parse(JSON.stringify(outcome).replaceAll(server.url, "$URL").replaceAll(folder, "$DIR"))
  }).pipe(Effect.scoped, Effect.runPromise)
