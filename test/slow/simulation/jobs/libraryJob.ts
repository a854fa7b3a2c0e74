// A scenario as a program.
import { Effect, Layer, Schema, Sink, Stream } from "effect"
import {
  CacheLayer,
  Checkpoint,
  DeadLetters,
  HttpLookup,
  HttpSink,
  Pagination,
  RetrySchedule
} from "effect-http-connector"
import { attemptTimeout, keyOf, retryDelay } from "./scenario.ts"

/** A position for each segment only, however large that is. */
const source = ({ rows, rowsPerSecond }) => ({
  position: Schema.Number,
  open: (from = 0) => {
    const starts = []
    for (let start = from; start < rows; start += rowsPerSecond) starts.push(start)
    const segmentAt = (start) => {
      const position = Math.min(start + rowsPerSecond, rows)
      const records = Array.from({ length: position - start }, (_, at) => ({ id: start + at + 1, v0: null, v1: null }))
      return Effect.delay(Effect.succeed({ records, position }), start === from ? 0 : 1000)
    }
    return Effect.succeed({ segments: Stream.mapEffect(Stream.fromIterable(starts), segmentAt) })
  }
})

const requestOptions = ({ maxRetries, concurrency, rate, breaker }) => ({
  retry: RetrySchedule.fixed({ delay: retryDelay, maxRetries }),
  timeout: attemptTimeout,
  concurrency,
  rateLimit: rate && `${rate}/s`,
  circuitBreaker: breaker
})

const lettersOf = ({ onFailure }, kind, index, run) => {
  const keep = ({ record }) => Effect.sync(() => run.hasCrashed || run.letters.push({ kind, index, record }))
  return onFailure === "letters" ? DeadLetters.handler((letter) => Effect.delay(keep(letter), 2)) : undefined
}

const makeJoin = (join, index, run) =>
  Effect.gen(function* () {
    const { cache, unordered } = join
    const lookup = yield* HttpLookup.make({
      ...requestOptions(join),
      url: `http://join${index}.test/`,
      key: Schema.Struct({ k: Schema.Number }),
      response: Schema.Struct({ k: Schema.Number, v: Schema.String }),
      result: "array",
      pagination: join.paged ? Pagination.linkHeader() : undefined,
      batch: join.maxKeys && { maxKeys: join.maxKeys },
      hedge: join.hedgeAfter && { after: join.hedgeAfter, budget: 0.5 }
    }).pipe(
      Effect.provide(
        cache === undefined
          ? Layer.empty
          : CacheLayer.memory({
              maxRows: cache.maxRows,
              expireAfterWrite: cache.expiry,
              staleWhileRevalidate: cache.stale ? "1 hour" : undefined
            })
      )
    )
    const key = ({ id }) => ({ k: keyOf(id, join) })
    const withValue = (row, match) => ({ ...row, [`v${index}`]: match?.v ?? null })
    const options = { unordered, deadLetters: lettersOf(join, "join", index, run) }
    return (rows) => {
      if (join.onFailure === "continue")
        return Stream.mapConcat(HttpLookup.joinOutcome(rows, lookup, key, { unordered }), ([row, outcome]) =>
          outcome._tag === "Found" ? outcome.rows.map((match) => withValue(row, match)) : [row]
        )
      return join.left
        ? Stream.map(HttpLookup.leftJoin(rows, lookup, key, options), ([row, match]) => withValue(row, match.value))
        : Stream.map(HttpLookup.join(rows, lookup, key, options), ([row, match]) => withValue(row, match))
    }
  })

const makeSink = (sink, index, run) =>
  HttpSink.make({
    ...requestOptions(sink),
    url: `http://sink${index}.test/`,
    batch: { maxRecords: sink.batchSize, maxWait: sink.linger },
    deadLetters: lettersOf(sink, "sink", index, run)
  })

export const libraryJob = (given, { run, transport, store }, stop) =>
  Effect.gen(function* () {
    const joins = yield* Effect.forEach(given.joins, (join, index) => makeJoin(join, index, run))
    const sinks = yield* Effect.forEach(given.sinks, (sink, index) => makeSink(sink, index, run))
    yield* Checkpoint.run(source(given), {
      through: (rows) => joins.reduce((joined, join) => join(joined), rows),
      sink: sinks.reduce((first, second) => Sink.zip(first, second, { concurrent: true })),
      stop
    })
  }).pipe(Effect.scoped, Effect.provide([transport, store]))
