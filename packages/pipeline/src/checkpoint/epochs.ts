import { type BatchUse, inEpoch, type Segment, Signal } from "@http-connector/core"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Stream from "effect/Stream"
import { CheckpointError } from "./CheckpointError.ts"
import { CurrentFlow, Flow } from "./Flow.ts"
import { Epoch, Intake } from "./Intake.ts"
import { Uncommitted } from "./Uncommitted.ts"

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
  /** Succeeds once the records are settled. Each stream that it runs into a sink must pass `whenHandedOver`. */
  readonly settle: (records: Stream.Stream<A>, handedOver: Effect.Effect<void>) => Effect.Effect<unknown, E, R>
  readonly commit: (position: Position) => Effect.Effect<void, E>
  readonly intervalMillis: number
  readonly maxRecords: number
  readonly stop: Effect.Effect<void>
}

export const epochDefaults = { intervalMillis: 1000, maxRecords: 100_000 } as const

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
    const clock = yield* Effect.clock
    const now = (): number => clock.unsafeCurrentTimeMillis()
    const intake = new Intake<A, Position, E>(plan.maxRecords, now)
    const committed = { epochs: 0, records: 0 }
    const uncommitted = new Uncommitted(plan.maxRecords)
    const fibers: Array<Fiber.RuntimeFiber<void, E | CheckpointError>> = []
    const changed = new Signal()
    const onChange = (): void => changed.notify()
    const failed = yield* Deferred.make<never, E | CheckpointError>()
    const closeIntake = Effect.sync(() => intake.close())
    const reader = yield* Effect.forkScoped(intake.fillFrom(plan.segments))
    yield* Effect.forkScoped(Effect.all([plan.stop, closeIntake, Fiber.interrupt(reader)]))

    const settle = (epoch: Epoch<Position>, flow: Flow): Effect.Effect<void, E | CheckpointError, R> =>
      Effect.gen(function* () {
        const timer = yield* Effect.fork(Effect.map(Effect.sleep(plan.intervalMillis), () => intake.cut(epoch)))
        const handedOver = Effect.sync(() => (epoch.isReadWhole ? flow.onHandedOver() : undefined))
        // The failure comes from outside the pipeline, where no retry or fallback in it can swallow it.
        const restarted = yield* Deferred.make<void>()
        const records = intake.recordsOf(epoch, {
          allowedRecords: () => uncommitted.epochRecords,
          rowsWanted: () => flow.rowsWanted,
          onReadWhole: onChange,
          onSecondStart: Deferred.succeed(restarted, undefined)
        })
        const token = { series: intake, isSettled: false, onDelivered: (use: BatchUse) => flow.onDelivered(use) }
        const run = Effect.provideService(inEpoch(plan.settle(records, handedOver), token), CurrentFlow, flow)
        yield* Effect.raceFirst(run, Deferred.await(restarted))
        yield* Fiber.interrupt(timer)
        if (epoch.starts > 1) return yield* readTwice()
        if (flow.handedOverAt === undefined) return yield* endedEarly()
        token.isSettled = true
      })

    const commit = ({ position, records }: Epoch<Position>): Effect.Effect<void, E> =>
      position === undefined
        ? Effect.void
        : Effect.map(plan.commit(position()), () => {
            committed.epochs++
            committed.records += records
          })

    const settleAndCommit = (
      epoch: Epoch<Position>,
      flow: Flow,
      before: Running
    ): Effect.Effect<void, E | CheckpointError, R> => {
      const started = { epoch, flow }
      uncommitted.add(started)
      return Effect.gen(function* () {
        yield* settle(epoch, flow)
        uncommitted.onSettled(started, now())
        onChange()
        yield* Effect.flatten(Fiber.await(before))
        yield* commit(epoch)
        uncommitted.onOldestCommitted()
        onChange()
      }).pipe(Effect.onError((cause) => Effect.zipRight(closeIntake, Deferred.failCause(failed, cause))))
    }

    const startEpochs = Effect.gen(function* () {
      let flow: Flow | undefined
      while (yield* intake.hasMore) {
        flow = new Flow(flow, now, onChange)
        const whole = settleAndCommit(new Epoch<Position>(), flow, fibers.at(-1) ?? Fiber.void)
        const start = Effect.map(Effect.forkDaemon(Effect.interruptible(whole)), (fiber) => fibers.push(fiber))
        yield* Effect.uninterruptible(start)
        yield* changed.until(() => uncommitted.admitsNext)
        // A failed epoch stays in the list, or `finish` would wait for the next one.
        while (fibers[0]?.unsafePoll()?._tag === "Success") fibers.shift()
      }
    })

    // After a failure the epochs before it are still committed, and those after it are given up.
    const finish = Effect.gen(function* () {
      yield* Effect.raceFirst(startEpochs, Effect.exit(Deferred.await(failed)))
      for (const running of fibers) {
        const exit = yield* Fiber.await(running)
        if (Exit.isFailure(exit)) return yield* exit
      }
      if (yield* Deferred.isDone(failed)) return yield* Deferred.await(failed)
    })
    const giveUp = Effect.suspend(() => Effect.zipRight(closeIntake, Fiber.interruptAll(fibers)))
    yield* Effect.ensuring(finish, giveUp)
    if (intake.failure !== undefined) return yield* Effect.failCause(intake.failure)
    return { ...committed, stopped: !intake.isExhausted }
  }).pipe(Effect.scoped)
