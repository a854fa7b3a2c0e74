/** The ways out of the process. Status 0 is given by `finish` alone. */
import { constants } from "node:os"
import { setImmediate, setTimeout } from "node:timers/promises"
import { exitStatus, type Failure } from "./Failure.ts"

/** How long a reader may take nothing before the rest of its text is given up. */
const patienceMillis = { afterSuccess: 3000, afterTrouble: 1000 } as const

export const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const

let status: number = exitStatus.success
let stoppedBy: NodeJS.Signals | undefined
let isFinishing = false
let isLeaving = false

export const noteStopSignal = (signal: NodeJS.Signals): void => {
  stoppedBy = signal
}

const flushed = (stream: NodeJS.WriteStream, patience: number): Promise<unknown> =>
  new Promise((resolve) => {
    // A socket's timeout starts anew while a write makes progress. A file has none, and never stalls.
    stream.setTimeout?.(patience, () => resolve(undefined))
    stream.write("", resolve)
  })

const hasOpenFileCall = (): boolean => process.getActiveResourcesInfo().some((name) => name.startsWith("FSReq"))

/** `process.exit` waits for open file calls, and one on a named pipe may never return. */
const fileCallsEnd = async (): Promise<boolean> => {
  for (let turns = 0; turns < 100 && hasOpenFileCall(); turns++) await setTimeout(10)
  return !hasOpenFileCall()
}

const leave = async (code: () => number): Promise<void> => {
  // After a hang-up there may be no terminal, and Node aborts when it cannot restore one.
  const endsBySignal = stoppedBy !== undefined && (stoppedBy === "SIGHUP" || !(await fileCallsEnd()))
  isLeaving = true
  // Without a listener a signal ends the process, even while `process.exit` waits.
  if (endsBySignal || hasOpenFileCall()) for (const signal of stopSignals) process.removeAllListeners(signal)
  if (endsBySignal) process.kill(process.pid, stoppedBy)
  process.exit(code())
}

export const exitAtOnce = (signal: NodeJS.Signals): Promise<void> => leave(() => 128 + constants.signals[signal])

/** Exits by force, since a plugin or an open standard input may keep the event loop alive. The first failure counts. */
export const finish = async (failure: Failure | undefined): Promise<void> => {
  if (failure !== undefined) process.stderr.write(`error: ${failure.message}\n`)
  status ||= failure?.status ?? exitStatus.success
  if (isFinishing) return
  isFinishing = true
  const isCalm = failure === undefined && stoppedBy === undefined
  const patience = isCalm ? patienceMillis.afterSuccess : patienceMillis.afterTrouble
  await Promise.all([flushed(process.stdout, patience), flushed(process.stderr, patience)])
  // A rejection from the last turn of the job has yet to be reported.
  await setImmediate()
  await leave(() => status)
}

/** Node gives status 0 when the event loop runs empty, and so does a plugin's `process.exit()`. */
export const failOnUnplannedExit = (): void => {
  process.on("exit", (code) => {
    if (isLeaving) return
    process.stderr.write(
      "error: The process ended before its work did. A plugin may have called process.exit, or waited for nothing\n"
    )
    process.exitCode = code || exitStatus.failedRun
  })
}
