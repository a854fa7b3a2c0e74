// The APIs, the endpoints and the checkpoint of one job. They outlive its runs, and note what each run did.
import { Effect, Layer } from "effect"
import { CheckpointStore } from "effect-http-connector"
import { ScriptedTransport } from "effect-http-connector/testing"
import { valuesOf } from "./scenario.ts"

const faults = {
  503: { status: 503 },
  429: { status: 429, headers: { "retry-after": "1" } },
  reset: { fail: "Connection" },
  silence: { delay: Number.POSITIVE_INFINITY }
}

/** What one server saw in one run. `blameless` counts, by key or id, the attempts that failed through no fault of its own. */
const serverLog = () => ({ blameless: new Map(), stored: [] })

const misbehaving = ({ latency, bad, badStatus, hiccup, outage }, subjectsOf, answer) => {
  const hadHiccup = new Set()
  return (request, log) => {
    const subjects = subjectsOf(request)
    const isDown = outage !== undefined && request.at >= outage.from && request.at < outage.from + outage.length
    const unlucky = subjects.filter((subject) => subject % 7 === 0 && !hadHiccup.has(subject))
    for (const subject of unlucky) hadHiccup.add(subject)
    const trouble = isDown ? outage.kind : unlucky.length > 0 ? hiccup : undefined
    if (trouble in faults) {
      for (const subject of new Set(subjects)) log.blameless.set(subject, (log.blameless.get(subject) ?? 0) + 1)
      return { delay: latency, ...faults[trouble] }
    }
    const delay = trouble === "slow" ? 400 : latency
    return { delay, ...(subjects.some((one) => bad.includes(one)) ? { status: badStatus } : answer(request, log)) }
  }
}

const keysOf = ({ query }) => query.getAll("k").map(Number)

const lookupApi = (join) =>
  misbehaving(join, keysOf, (request) => {
    const keys = keysOf(request)
    const rows = keys.flatMap((k) => valuesOf(k).map((v) => ({ k, v })))
    if (!join.paged) return { json: rows }
    const page = Number(request.query.get("page") ?? 1)
    const next = `<?${keys.map((k) => `k=${k}`).join("&")}&page=${page + 1}>; rel="next"`
    const size = keys.length
    return {
      json: rows.slice((page - 1) * size, page * size),
      headers: page * size < rows.length ? { link: next } : {}
    }
  })

const sinkEndpoint = (sink) =>
  misbehaving(
    sink,
    (request) => request.json().map(({ id }) => id),
    (request, log) => {
      log.stored.push(...request.json().map((record) => ({ record, at: request.at })))
      return {}
    }
  )

export const makeWorld = ({ joins, sinks }) => {
  const servers = { join: joins.map(lookupApi), sink: sinks.map(sinkEndpoint) }
  let saved: string | undefined

  /** Once a run `hasCrashed`, nothing that it does reaches the world. */
  const connect = Effect.gen(function* () {
    const run = { hasCrashed: false, join: joins.map(serverLog), sink: sinks.map(serverLog), letters: [] }
    const transport = yield* ScriptedTransport.make((request) => {
      const [, kind, index] = /\/\/(join|sink)(\d)\./.exec(request.url)
      return run.hasCrashed ? { status: 410 } : servers[kind][index](request, run[kind][index])
    })
    const save = (state) =>
      Effect.sync(() => {
        if (!run.hasCrashed) saved = JSON.stringify(state)
      })
    const store = Layer.succeed(CheckpointStore.CheckpointStore, {
      open: () =>
        Effect.sync(() => ({ saved: saved && JSON.parse(saved), save: (state) => Effect.delay(save(state), 3) }))
    })
    return { run, transport: transport.layer, store }
  })
  return { connect }
}
