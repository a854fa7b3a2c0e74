#!/usr/bin/env node
// Whatever needs Effect is imported on use, so that the help and the version come at once.
import { failOnUnplannedExit, finish } from "./exit.ts"
import { describeThrown, type Failure, failedRun } from "./Failure.ts"
import { helpText, version } from "./help.ts"
import { parseCall, type Request } from "./parseCall.ts"
import { guardTerminal } from "./terminal/guard.ts"
import { StatusLine } from "./terminal/StatusLine.ts"

const statusLine = new StatusLine(process.stderr)

const crash = (thrown: unknown): Promise<void> => finish(failedRun(describeThrown(thrown)))

const answer = async (request: Request): Promise<Failure | undefined> => {
  if (request.kind === "call") return (await import("./execute.ts")).execute(request, statusLine)
  if (request.kind === "misuse") return (await import("./explainMisuse.ts")).explainMisuse(request)
  process.stdout.write(request.kind === "help" ? helpText(request.command) : `${version()}\n`)
  return undefined
}

for (const stream of [process.stdout, process.stderr]) {
  // A writer that cares learns of a failure from its own callback.
  stream.on("error", () => undefined)
  if (stream.isTTY) guardTerminal(stream, statusLine)
}
failOnUnplannedExit()
process.on("uncaughtException", crash)
answer(parseCall(process.argv.slice(2))).then(finish, crash)
