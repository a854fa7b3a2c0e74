import assert from "node:assert/strict"

const idsOf = (records) => records.map(({ id }) => id)
const ascending = (ids) => ids.toSorted((a, b) => a - b)

const checkAccounts = (given, { taken, answered, letters, undelivered, totals, ending, api }) => {
  const acknowledged = idsOf(answered.flatMap(({ request, stored }) => (request.aborted ? [] : stored)))
  assert.equal(new Set(acknowledged).size, acknowledged.length, "a record was sent again after it was acknowledged")
  assert.equal(totals.undelivered, undelivered.length, "undelivered records are all handed back")
  assert.equal(
    totals.delivered + totals.deadLettered + totals.dropped + totals.undelivered,
    taken.length,
    "each record is counted once"
  )
  assert.equal(totals.delivered, acknowledged.length, "delivered means acknowledged")
  const accounted = new Set([...acknowledged, ...idsOf(letters), ...idsOf(undelivered)])
  assert.equal(idsOf(taken).filter((id) => !accounted.has(id)).length, totals.dropped, "only drops are lost")
  if (given.onFailure !== "drop") assert.equal(totals.dropped, 0)
  assert.deepEqual(idsOf(undelivered), ascending(idsOf(undelivered)), "undelivered records are in input order")
  assert.deepEqual(idsOf(taken), [...taken.keys()], "the join loses and reorders nothing")
  // An attempt can be aborted between being counted and reaching the transport.
  const unsent = totals.requests - api.requests.length
  assert.ok(
    unsent >= 0 && unsent <= (ending === "interrupted" ? (given.concurrency.max ?? given.concurrency) : 0),
    "requests"
  )
  if (ending === "finished") assert.equal(taken.length, given.chunks.flatMap(({ records }) => records).length)
  if (ending === "finished" || ending === "upstream failed") assert.deepEqual(undelivered, [])
}

const checkLimits = (given, { api }) => {
  assert.ok(api.maxInFlight <= (given.concurrency.max ?? given.concurrency), "requests in flight")
  assert.equal(api.inFlight, 0, "no request outlives its run")
  const bodiesByKey = new Map()
  for (const { bytes, body, path, headers, json } of api.requests) {
    const records = [json()].flat()
    assert.ok(bytes.length <= given.batch.maxBytes && records.length <= given.batch.maxRecords, "a batch's size")
    assert.ok(!given.twoTargets || records.every(({ to }) => path === `/${to}`), "a batch has one target")
    assert.equal(bodiesByKey.get(headers["idempotency-key"]) ?? body, body, "one body for each idempotency key")
    bodiesByKey.set(headers["idempotency-key"], body)
  }
  assert.equal(new Set(bodiesByKey.values()).size, bodiesByKey.size, "one idempotency key for each body")
}

const checkOrder = ({ stored, undelivered }) => {
  const firstArrivals = [...new Map(stored.map((record) => [record.id, record])).values()]
  for (const key of new Set(stored.map((record) => record.key))) {
    const ids = idsOf(firstArrivals.filter((record) => record.key === key))
    assert.deepEqual(ids, ascending(ids), `the order of key ${key}`)
    const passed = undelivered.filter(
      (record) => record.key === key && !ids.includes(record.id) && record.id < ids.at(-1)
    )
    // One that was too large to send was waiting for its dead letter, not for the endpoint.
    assert.deepEqual(
      passed.filter(({ text }) => text === ""),
      [],
      "no record passes an undelivered one"
    )
  }
}

export const checkPromises = (given, seen) => {
  checkAccounts(given, seen)
  checkLimits(given, seen)
  if (given.ordered) checkOrder(seen)
}
