import { expect, it } from "@effect/vitest"
import { Effect, Sink } from "effect"
import { Checkpoint } from "effect-http-connector"
import { freshPath, open, reopenAndDrain, store } from "./setup.ts"

const eachRecord = Sink.forEach

it.live("a commit inside a segment removes just the settled records", () =>
  Effect.gen(function* () {
    const path = freshPath()
    yield* store(path, [..."abcdefg"])
    // The first epoch has three records.
    const sink = eachRecord((record) => (record === "e" ? Effect.fail("refused") : Effect.void))
    const run = Effect.flatMap(open(path), ({ source }) => Checkpoint.run(source, { sink }))
    expect(yield* Effect.flip(Effect.scoped(run))).toBe("refused")
    expect(yield* reopenAndDrain(path)).toEqual([..."defg"])
  })
)
