import { expect, it } from "@effect/vitest"
import { Effect, TestClock } from "effect"
import { vi } from "vitest"
import { Deadlines } from "../src/runtime/Deadlines.ts"

it.scoped("expires deadlines in order of time, and never a cleared one", () =>
  Effect.gen(function* () {
    const deadlines = yield* Deadlines.make
    const expired = []
    const set = (millis) => deadlines.set(millis, () => expired.push(deadlines.now()))
    set(1000)
    const cleared = set(500)
    set(Number.POSITIVE_INFINITY)
    yield* TestClock.adjust(100)
    set(50)
    set(1000)
    deadlines.clear(cleared)
    yield* TestClock.adjust("1 hour")
    expect(expired).toEqual([150, 1000, 1100])
  })
)

it.scoped("leaves no timer running a second after the last deadline was cleared", () =>
  Effect.gen(function* () {
    const deadlines = yield* Deadlines.make
    for (const wait of [100, 5000]) {
      const deadline = deadlines.set(60_000, () => {})
      yield* TestClock.adjust(wait)
      deadlines.clear(deadline)
    }
    yield* TestClock.adjust(1000)
    const wakeUps = vi.spyOn(deadlines, "now")
    yield* TestClock.adjust("1 hour")
    expect(wakeUps).not.toHaveBeenCalled()
  })
)
