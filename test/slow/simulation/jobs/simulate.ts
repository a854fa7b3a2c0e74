import { Cause, Deferred, Effect, Exit, Fiber, Logger, LogLevel, Option } from "effect"
import { libraryJob } from "./libraryJob.ts"
import { timeBound } from "./oracle.ts"
import { readLetters, removeLetters, sqlJob } from "./sqlJob.ts"
import { runInVirtualTime } from "./virtualTime.ts"
import { makeWorld } from "./world.ts"

/** An operator waits this long before starting a failed job again. */
const restartDelay = 5000

const runOnce = (given, world, upset, now, folder) =>
  Effect.gen(function* () {
    const connected = yield* world.connect
    const { run } = connected
    const stop = yield* Deferred.make()
    const start = given.front === "sql" ? sqlJob : libraryJob
    const job = yield* Effect.fork(start(given, connected, Deferred.await(stop), folder))
    const early = yield* Effect.timeoutOption(Fiber.await(job), upset?.after ?? Number.POSITIVE_INFINITY)
    const suffered = Option.isNone(early) ? upset.kind : undefined
    const upsetAt = now()
    if (suffered === "crash") {
      run.hasCrashed = true
      run.letters.push(...readLetters(folder))
      yield* Fiber.interrupt(job)
    } else {
      yield* Deferred.succeed(stop, undefined)
      const exit = yield* Fiber.await(job)
      if (Exit.isFailure(exit) && !Cause.isFailure(exit.cause)) return yield* Effect.die(Cause.squash(exit.cause))
      run.error = Exit.isFailure(exit) ? Cause.squash(exit.cause) : undefined
      run.letters.push(...readLetters(folder))
    }
    removeLetters(folder)
    return { ...run, upsetAt, ending: run.error === undefined ? (suffered ?? "finish") : "failure", suffered }
  })

/** Starts the job again and again until a run finishes, and gives what each run did. Dead letters of SQL go to `folder`. */
export const simulate = (given, folder, checkRun) =>
  runInVirtualTime(
    (now) =>
      Effect.gen(function* () {
        const world = makeWorld(given)
        const runs = []
        while (runs.at(-1)?.ending !== "finish") {
          const run = yield* runOnce(given, world, given.upsets[runs.length], now, folder)
          checkRun(given, run)
          runs.push(run)
          if (run.ending === "failure") yield* Effect.sleep(restartDelay)
        }
        return runs
      }).pipe(Logger.withMinimumLogLevel(LogLevel.None)),
    timeBound(given)
  )
