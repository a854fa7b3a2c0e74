import type { HttpRequest } from "../http/HttpRequest.ts"
import type { Call } from "./Call.ts"
import { aborted, type Done } from "./Send.ts"

export interface Held {
  readonly request: HttpRequest
  readonly call: Call
  readonly done: Done
}

/** The calls that a pause or a circuit keeps back, oldest first. One that is aborted leaves. */
export class HeldCalls<A extends Held = Held> {
  readonly #all = new Set<A>()

  get isEmpty(): boolean {
    return this.#all.size === 0
  }

  add(held: A): void {
    this.#all.add(held)
    held.call.onAbort = () => {
      this.#all.delete(held)
      held.done(aborted)
    }
    held.call.onHeld()
  }

  takeFirst(isWanted: (held: A) => boolean): A | undefined {
    for (const held of this.#all) if (isWanted(held) && this.#take(held)) return held
    return undefined
  }

  /** One by one, because what becomes of one call may abort the next. A call that is added meanwhile stays. */
  takeEach(act: (held: A) => void): void {
    for (const held of [...this.#all]) if (this.#take(held)) act(held)
  }

  #take(held: A): boolean {
    if (!this.#all.delete(held)) return false
    held.call.onAbort = undefined
    return true
  }
}
