import { statSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import { BigDecimal, Effect, FastCheck, Fiber, Schema, Stream } from "effect"
import * as Lmdb from "lmdb"
import { consume, drain, freshPath, open, reopenAndDrain, store, turns } from "./setup.ts"

/** A record whose JSON has this many bytes. */
const sized = (letter, bytes) => letter.repeat(bytes - 2)

const forked = (effect) => Effect.tap(Effect.fork(effect), () => turns)

it.scopedLive("gives what was not committed again, in order, also after a restart", () =>
  Effect.gen(function* () {
    const path = freshPath()
    const records = Array.from({ length: 1200 }, (_, index) => `r${index}`)
    yield* store(path, records)
    yield* Effect.gen(function* () {
      const { source } = yield* open(path)
      expect(source.position).toBeUndefined()
      const { segments, commit } = yield* source.open(undefined)
      const [first] = yield* Stream.runCollect(Stream.take(segments, 2))
      yield* commit(first.position)
    }).pipe(Effect.scoped)
    yield* store(path, ["late"])
    expect(yield* reopenAndDrain(path)).toEqual([...records.slice(500), "late"])
    expect(yield* reopenAndDrain(path)).toEqual([])
  })
)

it.scopedLive("keeps every digit, and records that are arrays or null", () =>
  Effect.gen(function* () {
    const path = freshPath()
    const Exact = Schema.Struct({ id: Schema.BigIntFromSelf, price: Schema.BigDecimal, at: Schema.Date })
    const schema = Schema.Union(Exact, Schema.Array(Schema.String), Schema.Null)
    const price = BigDecimal.unsafeFromString("0.12345678901234567890123456789")
    const records = [{ id: 2n ** 70n + 1n, price, at: new Date(5) }, ["a", "\ud800", "😀\n"], [], null]
    yield* store(path, records, { schema })
    expect(yield* reopenAndDrain(path, { schema })).toEqual(records)
  })
)

it.scopedLive("lets concurrent offers share a commit", () =>
  Effect.gen(function* () {
    const path = freshPath()
    const offerMany = (buffer) =>
      Effect.forEach(Array.from({ length: 200 }, String), buffer.offer, { concurrency: "unbounded" })
    yield* Effect.scoped(Effect.flatMap(open(path), offerMany))
    const db = Lmdb.open(join(path, "buffer.mdb"), { overlappingSync: false })
    const { lastTxnId, entryCount } = db.getStats()
    yield* Effect.promise(() => db.close())
    expect(entryCount).toBe(202)
    expect(lastTxnId).toBeLessThan(10)
  })
)

it.scopedLive("makes offers wait for room in their order, and forgets an interrupted one", () =>
  Effect.gen(function* () {
    const buffer = yield* open(freshPath(), { maxBytes: 100 })
    yield* buffer.offer(sized("a", 90))
    const large = yield* forked(buffer.offer(sized("b", 50)))
    const small = yield* forked(buffer.offer(sized("c", 10)))
    const pair = yield* forked(buffer.offerAll([sized("d", 30), sized("e", 30)]))
    expect(yield* buffer.stats).toEqual({ records: 1, bytes: 90, maxBytes: 100, waitingOffers: 3 })
    yield* Fiber.interrupt(large)
    yield* Fiber.join(small)
    expect(yield* buffer.stats).toMatchObject({ records: 2, bytes: 100, waitingOffers: 1 })
    expect((yield* drain(buffer)).map((record) => record[0])).toEqual(["a", "c", "d", "e"])
    yield* Fiber.join(pair)
    expect(yield* buffer.stats).toMatchObject({ records: 0, bytes: 0, waitingOffers: 0 })
  })
)

it.scopedLive("keeps to its size and its order for offers of any size", () =>
  Effect.gen(function* () {
    const sizes = FastCheck.array(FastCheck.integer({ min: 3, max: 200 }), { maxLength: 8 })
    const offers = FastCheck.sample(sizes, { seed: 7, numRuns: 40 }).map((list, index) =>
      list.map((bytes) => sized(String(index % 10), bytes))
    )
    const buffer = yield* open(freshPath(), { maxBytes: 200 })
    const reader = yield* Effect.fork(consume(buffer))
    const offer = (records) => Effect.zipRight(buffer.offerAll(records), buffer.stats)
    const stats = yield* Effect.forEach(offers, offer, { concurrency: "unbounded" })
    yield* buffer.end
    expect(yield* Fiber.join(reader)).toEqual(offers.flat())
    expect(Math.max(...stats.map(({ bytes }) => bytes))).toBeLessThanOrEqual(200)
  })
)

it.scopedLive("refuses a whole offer for a record that is too large, does not fit or could not be read back", () =>
  Effect.gen(function* () {
    const buffer = yield* open(freshPath(), { maxBytes: 20, schema: Schema.Union(Schema.String, Schema.Number) })
    const refusal = (record) => Effect.flip(buffer.offerAll(["fine", record]))
    expect((yield* refusal(sized("a", 21))).message).toContain("a record of 21 bytes exceeds its size of 20 bytes")
    expect(yield* refusal(true)).toMatchObject({ _tag: "DurableBufferError", reason: "InvalidRecord" })
    expect((yield* refusal(Number.NaN)).reason).toBe("InvalidRecord")
    yield* buffer.offer(sized("b", 20))
    expect(yield* drain(buffer)).toEqual([sized("b", 20)])
  })
)

it.scopedLive("refuses offers after its end, and fails those that wait when it closes", () =>
  Effect.gen(function* () {
    const [buffer, waiting] = yield* Effect.gen(function* () {
      const buffer = yield* open(freshPath(), { maxBytes: 10 })
      yield* buffer.offer(sized("a", 10))
      const waiting = yield* forked(Effect.flip(buffer.offer("b")))
      yield* buffer.end
      expect((yield* Effect.flip(buffer.offer("c"))).message).toContain("its input has ended")
      return [buffer, waiting]
    }).pipe(Effect.scoped)
    expect((yield* Fiber.join(waiting)).reason).toBe("Closed")
    expect((yield* Effect.flip(consume(buffer))).reason).toBe("Closed")
  })
)

it.scopedLive("has one reader at a time", () =>
  Effect.gen(function* () {
    const buffer = yield* open(freshPath())
    const reader = yield* forked(consume(buffer))
    expect((yield* Effect.flip(consume(buffer))).reason).toBe("InUse")
    yield* Fiber.interrupt(reader)
    yield* buffer.offer("a")
    expect(yield* drain(buffer)).toEqual(["a"])
  })
)

it.scopedLive("reuses its file while 100 times its size passes through", () =>
  Effect.gen(function* () {
    const path = freshPath()
    const buffer = yield* open(path, { maxBytes: 200_000 })
    const reader = yield* Effect.fork(consume(buffer))
    const records = Array.from({ length: 100 }, (_, index) => sized("a", index % 20 === 0 ? 9000 + index : 600))
    yield* Effect.repeatN(buffer.offerAll(records), 199)
    yield* buffer.end
    expect((yield* Fiber.join(reader)).length).toBe(20_000)
    expect(statSync(join(path, "buffer.mdb")).size).toBeLessThan(2_000_000)
  })
)

it.scopedLive("checks its options", () =>
  Effect.gen(function* () {
    expect(yield* Effect.flip(open(""))).toMatchObject({ _tag: "ConfigurationError", option: "path" })
    expect(yield* Effect.flip(open(freshPath(), { maxBytes: 0 }))).toMatchObject({ option: "maxBytes" })
  })
)
