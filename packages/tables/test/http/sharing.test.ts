import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { CheckpointStore } from "effect-http-connector"
import { Sql } from "effect-http-connector/sql"
import { L, observe, S, table } from "./setup.ts"

const oidc = (form) => ({
  "http.security.oidc.token.endpoint.url": "http://id.test/token",
  "http.security.oidc.token.request": form
})
const firstRefresh = oidc("grant_type=refresh_token&refresh_token=r0")

const isTokenRequest = ({ path }) => path === "/token"
const replies = (request, index) =>
  isTokenRequest(request)
    ? { json: { access_token: `t${index}`, refresh_token: `r${index + 1}` } }
    : { json: [{ id: 1 }] }

const lookupTable = (name, options) =>
  table(name, "id INT", {
    connector: "rest-lookup",
    url: `http://${name}.test/items`,
    [`${L}result-type`]: "array",
    ...options
  })
const sinkTable = (name, options) =>
  table(name, "id INT", {
    connector: "http-sink",
    url: `http://${name}.test/in`,
    format: "json",
    [`${S}writer.request.mode`]: "single",
    ...options
  })

const sequence = (end) => ({
  connector: "datagen",
  "fields.id.kind": "sequence",
  "fields.id.start": 1,
  "fields.id.end": end
})
const surroundings =
  table("Numbers", "id INT, pt AS PROCTIME()", sequence(2)) + table("Nothing", "id INT", { connector: "blackhole" })

const joined = (name, alias) => `JOIN ${name} FOR SYSTEM_TIME AS OF n.pt AS ${alias} ON n.id = ${alias}.id`
const joining = (...names) =>
  `INSERT INTO Nothing SELECT n.id FROM Numbers AS n ${names.map((name, at) => joined(name, `t${at}`)).join(" ")};`
const hinted = (key, value) => `T /*+ OPTIONS('${key}' = '${value}') */`
const write = "INSERT INTO K SELECT id FROM Numbers;"

const run = (script, options = {}) =>
  Effect.map(observe(Sql.run(surroundings + script, options), { replies }), ({ error, requests }) => {
    expect(error).toBeUndefined()
    const sent = requests.filter((request) => !isTokenRequest(request))
    return {
      forms: requests.filter(isTokenRequest).map(({ body }) => body),
      sent,
      gaps: sent.slice(1).map(({ at }, index) => at - sent[index].at)
    }
  })

describe("a table has one rate limit and one token", () => {
  const tables =
    lookupTable("T", { ...firstRefresh, [`${L}rate-limit`]: "1/d" }) +
    sinkTable("K", { ...firstRefresh, [`${S}rate-limit`]: "1/d" })

  it.effect.each([
    ["joined twice", joining("T", "T"), 4],
    ["in two statements", joining("T") + joining("T"), 4],
    ["scanned and joined", `INSERT INTO Nothing SELECT id FROM T; ${joining("T")}`, 3],
    ["with a hint", joining("T", hinted(`${L}request.timeout`, 5)), 4],
    ["written by two statements", write + write, 4],
    ["written twice in one statement set", `EXECUTE STATEMENT SET BEGIN ${write} ${write} END;`, 4]
  ])("%s", ([, statements, requests]) =>
    Effect.map(run(tables + statements), ({ forms, gaps }) => {
      expect(forms).toHaveLength(1)
      expect(gaps).toEqual(Array(requests - 1).fill(86_400_000))
    })
  )

  it.effect("over the epochs of a job with checkpoints", () =>
    Effect.gen(function* () {
      const slow = table("Slow", "id INT, pt AS PROCTIME()", { ...sequence(4), "rows-per-second": 1 })
      const script = `${tables}${slow} INSERT INTO Nothing SELECT n.id FROM Slow AS n ${joined("T", "t")};`
      const { forms, gaps } = yield* run(script, { checkpoint: CheckpointStore.memory(), checkpointInterval: 100 })
      expect(forms).toHaveLength(1)
      expect(gaps).toEqual(Array(3).fill(86_400_000))
    })
  )
})

it.effect("keeps apart the limits of two tables, and one that a hint gives", () =>
  Effect.gen(function* () {
    const limited = { [`${L}rate-limit`]: "1/d" }
    const tables = lookupTable("T", limited) + lookupTable("U", limited)
    for (const other of ["U", hinted(`${L}rate-limit`, "2/d")]) {
      const { gaps } = yield* run(tables + joining("T", other))
      expect(gaps[0]).toBeLessThan(43_200_000)
    }
  })
)

it.effect.each([
  ["equal", "grant_type=client_credentials&scope=a", 1],
  ["different", "grant_type=client_credentials&scope=b", 2]
])("asks for tokens for a lookup and a sink with %s OIDC options", ([, form, tokens]) =>
  Effect.gen(function* () {
    const tables = lookupTable("T", oidc("grant_type=client_credentials&scope=a")) + sinkTable("K", oidc(form))
    const { forms, sent } = yield* run(`${tables} INSERT INTO K SELECT n.id FROM Numbers AS n ${joined("T", "t")};`)
    expect(forms).toHaveLength(tokens)
    expect(new Set(sent.map(({ headers }) => headers.authorization)).size).toBe(tokens)
  })
)
