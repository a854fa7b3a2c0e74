/** After this many keys whose own answer could not be decoded, with no good row between, the schema is at fault. */
const maxBadKeys = 100

/** A request of several keys whose answer could not be decoded. One of the two is called, once. */
export interface Undecoded {
  readonly split: () => void
  readonly fail: () => void
}

const isPowerOfTwo = (count: number): boolean => Number.isInteger(Math.log2(count))

/**
 * Decides which requests are split to find the rows that cannot be decoded. A wrong schema would have all of them split
 * down to single keys, so one is split at a time, and the others wait for a good row to show that it is worth it.
 */
export class BadRowSearch {
  readonly #waiting: Array<Undecoded> = []
  #halvesInFlight = 0
  /** Both count from the last good row. */
  #badKeys = 0
  #requestsOverLimit = 0

  add(request: Undecoded): void {
    this.#waiting.push(request)
    this.#advance()
  }

  onGoodRow(): void {
    this.#badKeys = 0
    this.#requestsOverLimit = 0
    if (this.#waiting.length > 0) for (const { split } of this.#waiting.splice(0)) split()
  }

  onBadKey(): void {
    this.#badKeys++
  }

  onHalved(): void {
    this.#halvesInFlight += 2
  }

  onHalfEnded(): void {
    this.#halvesInFlight--
    this.#advance()
  }

  #advance(): void {
    while (this.#halvesInFlight === 0 && this.#waiting.length > 0) {
      const { split, fail } = this.#waiting.shift() as Undecoded
      // Ever fewer are still split, or good rows that always come with a bad one would never be seen.
      if (this.#badKeys < maxBadKeys || isPowerOfTwo(++this.#requestsOverLimit)) split()
      else fail()
    }
  }
}
