import { inEpoch, type Segment } from "@http-connector/core"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import { CheckpointError } from "./CheckpointError.ts"
import { Epoch, Intake } from "./Intake.ts"

/** What a run has committed. */
export interface Report {
  readonly epochs: number
  /** Records of the source, in this run. */
  readonly records: number
  /** Whether it was stopped before the source ended. */
  readonly stopped: boolean
}

interface EpochPlan<A, Position, E, R> {
  readonly segments: Stream.Stream<Segment<A, Position>, E>
  /** Succeeds once the records are settled. It runs `handedOver` when the next epoch's records can no longer overtake. */
  readonly settle: (records: Stream.Stream<A>, handedOver: Effect.Effect<void>) => Effect.Effect<unknown, E, R>
  readonly commit: (position: Position) => Effect.Effect<void, E>
  readonly intervalMillis: number
  readonly maxRecords: number
  readonly stop: Effect.Effect<void>
}

export const epochDefaults = { intervalMillis: 1000, maxRecords: 100_000 } as const

/** It bounds both the memory of sink runs and what a crash repeats. */
const maxUncommittedEpochs = 3

/** Runs `action` when the stream's reader asks for more after its last element. */
export const whenHandedOver = <A, E, R>(
  stream: Stream.Stream<A, E, R>,
  action: Effect.Effect<void>
): Stream.Stream<A, E, R> => Stream.concat(stream, Stream.execute(action))

const endedEarly = (): CheckpointError =>
  new CheckpointError({
    reason: "EndedEarly",
    message: "The pipeline or the sink ended before it had read its whole epoch, so the epoch was not committed"
  })

const readTwice = (): CheckpointError =>
  new CheckpointError({
    reason: "ReadTwice",
    message:
      "The pipeline ran its input twice, which would lose records, so the epoch was not committed. " +
      "Use a lookup's own retry option in place of Stream.retry, and Stream.broadcast to branch"
  })

/** Cuts segments into epochs, settles them with some overlap, and commits them in order. */
export const runEpochs = <A, Position, E, R>(
  plan: EpochPlan<A, Position, E, R>
): Effect.Effect<Report, E | CheckpointError, R> =>
  Effect.gen(function* () {
    type Running = Fiber.Fiber<void, E | CheckpointError>
    const intake = new Intake<A, Position, E>(plan.maxRecords)
    const committed = { epochs: 0, records: 0 }
    const uncommitted: Array<Running> = []
    const failed = yield* Deferred.make<never, E | CheckpointError>()
    const closeIntake = Effect.sync(() => intake.close())
    const reader = yield* Effect.forkScoped(intake.fillFrom(plan.segments))
    yield* Effect.forkScoped(Effect.all([plan.stop, closeIntake, Fiber.interrupt(reader)]))

    const settle = (
      epoch: Epoch<Position>,
      handedOver: Deferred.Deferred<void>
    ): Effect.Effect<void, E | CheckpointError, R> =>
      Effect.gen(function* () {
        const timer = yield* Effect.fork(Effect.map(Effect.sleep(plan.intervalMillis), () => intake.cut(epoch)))
        const release = Effect.suspend(() =>
          epoch.isReadWhole ? Deferred.succeed(handedOver, undefined) : Effect.void
        )
        // The failure comes from outside the pipeline, where no retry or fallback in it can swallow it.
        const restarted = yield* Deferred.make<void>()
        const records = intake.recordsOf(epoch, Deferred.succeed(restarted, undefined))
        const token = { series: intake, isSettled: false }
        yield* Effect.raceFirst(inEpoch(plan.settle(records, Effect.asVoid(release)), token), Deferred.await(restarted))
        yield* Fiber.interrupt(timer)
        if (epoch.starts > 1) return yield* readTwice()
        if (!(yield* Deferred.isDone(handedOver))) return yield* endedEarly()
        token.isSettled = true
      })

    const commit = ({ position, records }: Epoch<Position>): Effect.Effect<void, E> =>
      position === undefined
        ? Effect.void
        : Effect.map(plan.commit(position), () => {
            committed.epochs++
            committed.records += records
          })

    const startEpochs = Effect.gen(function* () {
      while (yield* intake.hasMore) {
        const epoch = new Epoch<Position>()
        const handedOver = yield* Deferred.make<void>()
        const before = uncommitted.at(-1) ?? Fiber.void
        const whole = settle(epoch, handedOver).pipe(
          Effect.zipRight(Effect.flatten(Fiber.await(before))),
          Effect.zipRight(Effect.suspend(() => commit(epoch))),
          Effect.onError((cause) => Effect.zipRight(closeIntake, Deferred.failCause(failed, cause)))
        )
        const start = Effect.map(Effect.forkDaemon(Effect.interruptible(whole)), (fiber) => uncommitted.push(fiber))
        yield* Effect.uninterruptible(start)
        yield* Deferred.await(handedOver)
        if (uncommitted.length < maxUncommittedEpochs) continue
        // A failed epoch stays in the list, or `finish` would wait for the next one.
        if (Exit.isFailure(yield* Fiber.await(uncommitted[0] as Running))) return
        uncommitted.shift()
      }
    })

    // After a failure the epochs before it are still committed, and those after it are given up.
    const finish = Effect.gen(function* () {
      yield* Effect.raceFirst(startEpochs, Effect.exit(Deferred.await(failed)))
      for (const running of uncommitted) {
        const exit = yield* Fiber.await(running)
        if (Exit.isFailure(exit)) return yield* exit
      }
      if (yield* Deferred.isDone(failed)) return yield* Deferred.await(failed)
    })
    const giveUp = Effect.suspend(() => Effect.zipRight(closeIntake, Fiber.interruptAll(uncommitted)))
    yield* Effect.ensuring(finish, giveUp)
    if (intake.failure !== undefined) return yield* Effect.failCause(intake.failure)
    return { ...committed, stopped: !intake.isExhausted }
  }).pipe(Effect.scoped)
