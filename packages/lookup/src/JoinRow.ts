import type { Backlog } from "./Backlog.ts"
import type { Flight, Passenger } from "./Flight.ts"
import type { Landing } from "./fetch.ts"

/** A row of a join that waits for its answer or its turn. */
export class Row<A, B> implements Passenger<B> {
  readonly record: A
  readonly #onLanded: (row: Row<A, B>) => void
  landing: Landing<B> | undefined = undefined
  flight: Flight<B> | undefined = undefined
  /** Where it is counted while its key waits to be sent. */
  #backlog: Backlog | undefined = undefined

  constructor(record: A, onLanded: (row: Row<A, B>) => void) {
    this.record = record
    this.#onLanded = onLanded
  }

  waitFor(flight: Flight<B>, backlog: Backlog | undefined): void {
    if (backlog !== undefined && !flight.isSent && !flight.hasPassengers) {
      this.#backlog = backlog
      backlog.add()
    }
    this.flight = flight
    flight.board(this)
  }

  onSent(): void {
    const backlog = this.#backlog
    this.#backlog = undefined
    backlog?.remove()
  }

  land(landing: Landing<B>): void {
    this.onSent()
    this.landing = landing
    this.flight = undefined
    this.#onLanded(this)
  }
}
