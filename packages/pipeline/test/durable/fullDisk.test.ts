// The offers' line in front of a disk with room for a few records. test/system has the same on a real file system.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Option } from "effect"
import { seal, unseal } from "../../src/durable/layout.ts"
import { OfferQueue } from "../../src/durable/OfferQueue.ts"
import { turns } from "./setup.ts"

const setUp = (room, waitsForDisk) => {
  const stored = []
  const append = (values) => {
    if (stored.length + values.length > room) throw new Error("ENOSPC: no space left on device")
    stored.push(...values.map(unseal))
  }
  const log = { folder: "spool", state: { bytes: 0 }, append }
  const intake = new OfferQueue(log, 1000, { onChange: () => {}, waitsForDisk })
  const offer = (letters, inParts = false) => Effect.fork(intake.offer([...letters].map(seal), inParts))
  const deliver = Effect.sync(() => {
    intake.wake()
    return stored.splice(0).join("")
  })
  return { offer, deliver: Effect.zipRight(turns, deliver) }
}

it.live("offers wait in order for room on the disk, whole unless they may go in parts", () =>
  Effect.gen(function* () {
    const { offer, deliver } = setUp(3, () => true)
    const offers = [yield* offer("ab"), yield* offer("cd"), yield* offer("efghi", true)]
    expect(yield* deliver).toBe("ab")
    expect(yield* Fiber.poll(offers[1])).toEqual(Option.none())
    expect([yield* deliver, yield* deliver, yield* deliver]).toEqual(["cde", "fgh", "i"])
    yield* Fiber.joinAll(offers)
  })
)

it.live("an offer that fits is stored, and one that cannot wait fails", () =>
  Effect.gen(function* () {
    const { offer, deliver } = setUp(3, () => false)
    const [fits, tooMany] = [yield* offer("ab"), yield* offer("cd")]
    yield* Fiber.join(fits)
    expect((yield* Effect.flip(Fiber.join(tooMany))).reason).toBe("DiskFull")
    expect(yield* deliver).toBe("ab")
  })
)
