// A job's settings, and all that goes wrong for it. Even the slowest mix settles more than one row a second.
import { FastCheck as fc } from "effect"

const between = (min, max) => fc.integer({ min, max })
const oneOf = fc.constantFrom
const often = (value, usual) => fc.oneof(value, oneOf(usual))
const sometimes = (value, usual) => fc.oneof({ weight: 1, arbitrary: value }, { weight: 2, arbitrary: oneOf(usual) })
const rarely = (value, usual) => fc.oneof({ weight: 1, arbitrary: value }, { weight: 5, arbitrary: oneOf(usual) })

export const retryDelay = 100
export const attemptTimeout = 2000

const endpoint = {
  latency: oneOf(0, 5, 5, 40),
  maxRetries: between(1, 3),
  concurrency: oneOf(1, 2, 8, 64, { initial: 1, max: 16 }),
  rate: sometimes(oneOf(20, 50, 200), undefined),
  breaker: often(
    fc.record({ failures: oneOf(3, 5), probeInterval: oneOf(500, 5000), whenOpen: oneOf("hold", "hold", "fail") }),
    undefined
  ),
  badStatus: oneOf(400, 500, 500),
  // Each seventh key or id suffers this once.
  hiccup: rarely(oneOf(503, 429, "reset", "slow"), undefined),
  outage: rarely(
    fc.record({
      from: oneOf(0, 30, 400, 3000),
      length: oneOf(150, 2500, 20_000),
      kind: oneOf(503, "reset", "silence")
    }),
    undefined
  )
}

/** A bad key under `fail` could never end well. A 500 names no culprit, so it is kept to requests of one key or record. */
const possible = (given, sharesRequests) => ({
  ...given,
  bad: given.onFailure === "fail" ? [] : given.bad,
  badStatus: sharesRequests ? 400 : given.badStatus
})

const join = fc
  .record({
    ...endpoint,
    // Keys that always fail.
    bad: often(fc.uniqueArray(between(1, 12), { minLength: 1, maxLength: 2 }), []),
    onFailure: oneOf("fail", "continue", "letters"),
    left: fc.boolean(),
    unordered: fc.boolean(),
    distinctKeys: oneOf(15, 40, 1000),
    cache: sometimes(
      fc.record({ maxRows: oneOf(5, 1000), expiry: oneOf(200, 60_000), stale: fc.boolean() }),
      undefined
    ),
    paged: sometimes(oneOf(true), false),
    maxKeys: sometimes(between(2, 8), undefined),
    hedgeAfter: sometimes(oneOf(20, 200), undefined)
  })
  .map((given) => ({
    ...possible(given, given.maxKeys !== undefined),
    left: given.left || given.onFailure === "continue"
  }))

const sink = fc
  .record({
    ...endpoint,
    // Ids that give one record each: as many bad records in a row as the breaker's threshold look like an outage.
    bad: often(fc.uniqueArray(oneOf(1, 2, 5, 6, 8, 9, 10, 12), { minLength: 1, maxLength: 2 }), []),
    onFailure: oneOf("fail", "letters"),
    batchSize: oneOf(1, 4, 50, 500),
    linger: oneOf(100, 5000)
  })
  .map((given) => possible(given, given.batchSize > 1))

export const scenario = fc.record({
  front: oneOf("library", "sql"),
  rows: fc.oneof({ weight: 5, arbitrary: between(0, 60) }, { weight: 1, arbitrary: between(200, 400) }),
  rowsPerSecond: oneOf(10, 100, 10_000, 10_000),
  joins: fc.array(join, { minLength: 1, maxLength: 2 }),
  sinks: fc.array(sink, { minLength: 1, maxLength: 2 }),
  // In SQL, one more INSERT reads the same source with this LIMIT. Such a job has no checkpoint.
  limit: rarely(oneOf(0, 3), undefined),
  // How the first runs end. The job is started again until a run finishes.
  upsets: fc.array(fc.record({ kind: oneOf("stop", "crash"), after: oneOf(0, 20, 250, 1500, 4000, 16_000) }), {
    maxLength: 3
  })
})

export const hasCheckpoint = ({ front, limit }) => front === "library" || limit === undefined

export const keyOf = (id, { distinctKeys }) => (id % distinctKeys) + 1

/** What the API knows of a key: no row, one or two. */
export const valuesOf = (key) => (key % 5 === 0 ? [] : key % 4 === 0 ? [`${key}a`, `${key}b`] : [`${key}a`])
