import type { Deadline, Deadlines } from "../../runtime/Deadlines.ts"

const millisBeforePing = 1000
const millisForPong = 2000

/**
 * Finds out that an HTTP/2 connection has gone silent, as it does when a firewall forgets it. Dropping a request
 * leaves such a connection open, so every later request would wait on it in vain.
 */
export class Liveness {
  /** Goes up with each sign of life from the server. */
  signs = 0
  readonly #deadlines: Deadlines
  readonly #ping: (onPong: () => void) => void
  readonly #onSilent: () => void
  #check: Deadline

  constructor(deadlines: Deadlines, ping: (onPong: () => void) => void, onSilent: () => void) {
    this.#deadlines = deadlines
    this.#ping = ping
    this.#onSilent = onSilent
  }

  /** Starts a check. A busy connection passes it without a PING, of which some servers allow only a few. */
  doubt(): void {
    if (this.#check !== undefined) return
    this.#ifSilentFor(millisBeforePing, () => {
      this.#ifSilentFor(millisForPong, this.#onSilent)
      this.#ping(() => this.signs++)
    })
  }

  stop(): void {
    this.#deadlines.clear(this.#check)
    this.#check = undefined
  }

  #ifSilentFor(millis: number, act: () => void): void {
    const before = this.signs
    this.#check = this.#deadlines.set(millis, () => {
      this.#check = undefined
      if (this.signs === before) act()
    })
  }
}
