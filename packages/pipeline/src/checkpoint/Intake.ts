import { type Segment, Signal } from "@http-connector/core"
import type * as Cause from "effect/Cause"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"

/** A stretch of a source that is committed as one. */
export class Epoch<Position> {
  records = 0
  /** How often its stream has been run. */
  starts = 0
  /** After the last segment that it has taken. */
  position: Position | undefined
  isDue = false
  isReadWhole = false
}

/** Hands a source's segments to one epoch after another, and reads at most one chunk ahead. */
export class Intake<A, Position, E> {
  readonly #maxRecords: number
  readonly #arrival = new Signal()
  readonly #room = new Signal()
  #waiting: ReadonlyArray<Segment<A, Position>> = []
  #next = 0
  #hasEnded = false
  #isClosed = false
  failure: Cause.Cause<E> | undefined

  constructor(maxRecords: number) {
    this.#maxRecords = maxRecords
  }

  get #isEmpty(): boolean {
    return this.#next === this.#waiting.length
  }

  get isExhausted(): boolean {
    return this.#hasEnded && this.#isEmpty
  }

  get #isOver(): boolean {
    return this.#isClosed || this.isExhausted
  }

  fillFrom(segments: Stream.Stream<Segment<A, Position>, E>): Effect.Effect<void> {
    const offer = (chunk: Chunk.Chunk<Segment<A, Position>>): Effect.Effect<void> => {
      this.#waiting = Chunk.toReadonlyArray(chunk)
      this.#next = 0
      this.#arrival.notify()
      return this.#room.until(() => this.#isEmpty)
    }
    return Effect.map(Effect.exit(Stream.runForEachChunk(segments, offer)), (exit) => {
      if (Exit.isFailure(exit)) this.failure = exit.cause
      this.#hasEnded = true
      this.#arrival.notify()
    })
  }

  /** Ends the open epoch. What was read ahead belongs to no epoch, so a later reading gives it again. */
  close(): void {
    this.#isClosed = true
    this.#arrival.notify()
  }

  cut(epoch: Epoch<Position>): void {
    epoch.isDue = true
    this.#arrival.notify()
  }

  /** Waits until there is something for another epoch, or never will be. */
  get hasMore(): Effect.Effect<boolean> {
    return Effect.map(
      this.#arrival.until(() => this.#isOver || !this.#isEmpty),
      () => !this.#isOver
    )
  }

  /** Records are handed out once, so a second start gets none: it runs `onSecondStart` and waits to be interrupted. */
  recordsOf(epoch: Epoch<Position>, onSecondStart: Effect.Effect<unknown>): Stream.Stream<A> {
    const isComplete = (): boolean => this.#isOver || (epoch.isDue && epoch.position !== undefined)
    const take = (): Effect.Effect<Chunk.Chunk<A>, Option.Option<never>> => {
      if (isComplete()) {
        epoch.isReadWhole = true
        return Effect.fail(Option.none())
      }
      const { records, position } = this.#waiting[this.#next++] as Segment<A, Position>
      epoch.position = position
      epoch.records += records.length
      if (epoch.records >= this.#maxRecords) epoch.isDue = true
      this.#room.notify()
      return Effect.succeed(Chunk.unsafeFromArray(records))
    }
    const ready = this.#arrival.until(() => isComplete() || !this.#isEmpty)
    return Stream.suspend(() =>
      ++epoch.starts === 1
        ? Stream.repeatEffectChunkOption(Effect.flatMap(ready, take))
        : Stream.fromEffect(Effect.zipRight(onSecondStart, Effect.never))
    )
  }
}
