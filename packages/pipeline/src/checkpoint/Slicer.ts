import { RecentCount } from "@http-connector/core"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"

const leastRecords = 2
/** A slice that took longer was too large. One that took less than half of it may double. */
const longestMillis = 500
/** A reader that takes this long may pay for each slice and not for each record, as a database does. */
const costlyMillis = 4
/** Enough to keep the cost of slicing out of sight. */
const slicesPerSecond = 2000

/** Decides how many records a reader gets at once, by how soon it comes back for more. */
export class Slicer {
  readonly #recent = new RecentCount()
  #size = leastRecords
  #given = 0
  #givenAt = 0

  get size(): number {
    return this.#size
  }

  onGiven(records: number, now: number): void {
    this.#recent.add(records)
    this.#given = records
    this.#givenAt = now
  }

  /** `rowsWanted` is what a join asks for. It keeps slices small, as cache hits say nothing about the next rows. */
  onAsked(now: number, rowsWanted?: number): void {
    if (this.#given === 0) return
    const millis = now - this.#givenAt
    if (millis > longestMillis) this.#size = Math.max(1, Math.floor((this.#given * longestMillis) / millis))
    else if (rowsWanted !== undefined && millis < costlyMillis)
      this.#size = Math.max(rowsWanted, Math.floor(this.#size / 2), Math.ceil(this.#recent.at(now) / slicesPerSecond))
    else if (millis < longestMillis / 2) this.#size = Math.max(this.#size, 2 * this.#given)
    this.#given = 0
  }
}

/** Divides a stream's chunks for a slow reader, which can then be stopped between any two slices. */
export const inSlices = <A, E, R>(stream: Stream.Stream<A, E, R>): Stream.Stream<A, E, R> =>
  Stream.fromPull(
    Effect.zipWith(Stream.toPull(stream), Effect.clock, (pull, clock) => {
      const slicer = new Slicer()
      let rest: ReadonlyArray<A> = []
      let next = 0
      const slice = (): Chunk.Chunk<A> => {
        const records = next === 0 && rest.length <= slicer.size ? rest : rest.slice(next, next + slicer.size)
        next += records.length
        slicer.onGiven(records.length, clock.unsafeCurrentTimeMillis())
        return Chunk.unsafeFromArray(records)
      }
      return Effect.suspend(() => {
        slicer.onAsked(clock.unsafeCurrentTimeMillis())
        if (next < rest.length) return Effect.succeed(slice())
        return Effect.map(pull, (chunk) => {
          rest = Chunk.toReadonlyArray(chunk)
          next = 0
          return slice()
        })
      })
    })
  )
