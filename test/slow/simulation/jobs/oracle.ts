// What a job owes its user, judged only by what the servers and the dead letters saw.
import assert from "node:assert/strict"
import { hasCheckpoint, keyOf, retryDelay, valuesOf } from "./scenario.ts"

const sum = (numbers) => numbers.reduce((total, one) => total + one, 0)

const endpointsOf = ({ joins, sinks }) => [
  ...joins.map((settings, index) => ({ settings, kind: "join", index })),
  ...sinks.map((settings, index) => ({ settings, kind: "sink", index }))
]

/** As if every request went alone, one after the other, and every run had to do it all. */
export const timeBound = (given) => {
  const endpoints = endpointsOf(given).map(({ settings }) => settings)
  const perRow = sum(
    endpoints.map(
      ({ latency, rate, bad, hiccup }) =>
        4 * (latency + (rate ? 1000 / rate : 0)) + (bad.length > 0 ? retryDelay : 0) + (hiccup ? 400 : 0)
    )
  )
  const perRun = 15_000 + given.rows * (perRow + 1000 / given.rowsPerSecond)
  const outages = endpoints.flatMap(({ outage }) => (outage ? [outage.from + outage.length + perRun] : []))
  return Math.ceil((given.upsets.length + 1) * perRun + sum(outages))
}

/**
 * Whether the server's own failures used up the retries of this key or id, or rightly opened a circuit that fails fast.
 * Bad keys that come right after such failures look like more of them.
 */
const wasOutlasted = ({ maxRetries, breaker, bad }, { blameless }, subject) =>
  (blameless.get(subject) ?? 0) > maxRetries ||
  (breaker?.whenOpen === "fail" && blameless.size > 0 && sum([...blameless.values()]) + bad.length >= breaker.failures)

const mayFail = (settings, log, subject) => settings.bad.includes(subject) || wasOutlasted(settings, log, subject)

/** Nothing keeps a row waiting for long, so the promises on stops and crashes apply. */
const isCalm = (given, run) =>
  endpointsOf(given).every(
    ({ settings: { outage, hiccup, breaker }, kind, index }) =>
      run[kind][index].blameless.size === 0 || (outage === undefined && hiccup !== 429 && breaker === undefined)
  )

const recordsOf = (run, sink) => [
  ...run.sink[sink].stored.map(({ record }) => record),
  ...run.letters.filter(({ kind, index }) => kind === "sink" && index === sink).map(({ record }) => record)
]

/** Checks one run as it ends: nothing failed without a reason, and nothing wrong was sent. */
export const checkRun = (given, run) => {
  if (run.ending === "failure") {
    const hadOutage = endpointsOf(given).some(({ settings, kind, index }) =>
      [...run[kind][index].blameless.keys()].some((subject) => wasOutlasted(settings, run[kind][index], subject))
    )
    const couldNotDrain = run.suffered === "stop" && !(isCalm(given, run) && hasCheckpoint(given))
    assert.ok(hadOutage || couldNotDrain, `a run failed without a reason: ${run.error.message}`)
  }
  for (const { kind, index, record } of run.letters) {
    const settings = given[`${kind}s`][index]
    const subject = kind === "join" ? keyOf(record.id, settings) : record.id
    assert.ok(mayFail(settings, run[kind][index], subject), `${kind} ${index} dead-lettered healthy row ${record.id}`)
  }
  for (const record of given.sinks.flatMap((_, sink) => recordsOf(run, sink))) {
    for (const [index, join] of given.joins.entries()) {
      const key = keyOf(record.id, join)
      const value = record[`v${index}`]
      const isRight =
        value === null
          ? (join.left && valuesOf(key).length === 0) ||
            (join.onFailure === "continue" && mayFail(join, run.join[index], key))
          : valuesOf(key).includes(value)
      assert.ok(isRight, `join ${index} gave ${value} to healthy row ${record.id}`)
    }
  }
}

/** The values that a row has after each join. `null` also stands for a failure, which `checkRun` has judged. */
const expectedValues = (id, joins) =>
  joins.reduce(
    (rows, join) => {
      const key = keyOf(id, join)
      const values = join.bad.includes(key) || (join.left && valuesOf(key).length === 0) ? [null] : valuesOf(key)
      return rows.flatMap((row) => values.map((value) => [...row, value]))
    },
    [[]]
  )

const checkEveryRowArrived = (given, runs) => {
  const letters = runs.flatMap((run) => run.letters)
  const leftAtJoin = new Set(letters.filter(({ kind }) => kind === "join").map(({ record }) => record.id))
  for (const sink of given.sinks.keys()) {
    const arrived = Array.from({ length: given.rows + 1 }, () => [])
    for (const { id, v0, v1 } of runs.flatMap((run) => recordsOf(run, sink))) arrived[id].push([v0, v1])
    for (let id = 1; id <= given.rows; id++) {
      for (const values of leftAtJoin.has(id) ? [] : expectedValues(id, given.joins)) {
        const isThere = arrived[id].some((got) => values.every((value, at) => got[at] === value || got[at] === null))
        assert.ok(isThere, `row ${id} with ${values} never reached sink ${sink}`)
      }
    }
  }
}

/** Work that was delivered this long before a crash is not repeated. */
const crashRepeatMillis = 12_000

const checkProgressIsKept = (given, runs) => {
  for (const [number, run] of runs.entries()) {
    const keptUntil =
      run.ending === "stop"
        ? Number.POSITIVE_INFINITY
        : run.ending === "crash" && isCalm(given, run)
          ? run.upsetAt - crashRepeatMillis
          : Number.NEGATIVE_INFINITY
    for (const sink of given.sinks.keys()) {
      const kept = new Set(run.sink[sink].stored.filter(({ at }) => at < keptUntil).map(({ record }) => record.id))
      const again = runs
        .slice(number + 1)
        .flatMap((later) => later.sink[sink].stored)
        .find(({ record }) => kept.has(record.id))
      assert.equal(again, undefined, `row ${again?.record.id} was sent again after the ${run.ending} of run ${number}`)
    }
  }
}

/** Checks the runs of a job together, once one has finished. */
export const checkJob = (given, runs) => {
  checkEveryRowArrived(given, runs)
  if (hasCheckpoint(given)) checkProgressIsKept(given, runs)
}
