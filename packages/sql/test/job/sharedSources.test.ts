import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { lookupTable, run, select, sinkTable } from "../plan/setup.ts"

const size = 40
const ids = Array.from({ length: size }, (_, id) => id)
// One row to a chunk, so that a scan that does not read soon holds the others up.
const T = { columns: "id INT, p AS PROCTIME()", rows: Stream.map(Stream.range(0, size - 1, 1), (id) => ({ id })) }
const tables = `${sinkTable("A", "id INT")} ${sinkTable("B", "id INT")} ${lookupTable("C", "id INT")}
  CREATE VIEW V AS SELECT id FROM T;`
const answer = (request) => ({ json: request.method === "GET" ? { id: 0 } : {} })
const sentTo = (api, path) =>
  api.requests.filter((request) => request.path === path).flatMap(({ body }) => JSON.parse(body).map(({ id }) => id))

const branches = [
  ["SELECT id FROM T LIMIT 0", 0],
  ["SELECT id FROM T LIMIT 1", 1],
  ["SELECT id FROM T LIMIT 7", 7],
  ["SELECT id FROM T WHERE FALSE", 0],
  ["SELECT id FROM (SELECT id FROM T LIMIT 5) LIMIT 0", 0],
  ["SELECT id FROM (SELECT id FROM T LIMIT 0) LIMIT 5", 0],
  ["SELECT id FROM (SELECT id FROM V UNION ALL SELECT id FROM V) LIMIT 0", 0],
  ["SELECT id FROM (SELECT 0 AS id UNION ALL SELECT id FROM V UNION ALL SELECT id FROM V) LIMIT 1", 1],
  ["SELECT T.id FROM T JOIN C FOR SYSTEM_TIME AS OF p ON T.id = C.id LIMIT 0", 0],
  ["SELECT T.id FROM T JOIN C FOR SYSTEM_TIME AS OF p ON T.id = C.id LIMIT 2", 2],
  ["SELECT S.id FROM (SELECT * FROM T LIMIT 0) AS S JOIN C FOR SYSTEM_TIME AS OF p ON S.id = C.id", 0]
] as const

for (const [branch, count] of branches) {
  it.effect(`a statement set gives its other INSERT every row beside ${branch}`, () =>
    Effect.gen(function* () {
      const inserts = `INSERT INTO A ${branch}; INSERT INTO B SELECT id FROM V;`
      const { api } = yield* run(`${tables} EXECUTE STATEMENT SET BEGIN ${inserts} END`, { T }, answer)
      expect(sentTo(api, "/A")).toHaveLength(count)
      expect(sentTo(api, "/B")).toEqual(ids)
    })
  )

  it.effect(`a UNION ALL gives every row of its other branch beside ${branch}`, () =>
    Effect.gen(function* () {
      const { result } = yield* select(
        `${tables} SELECT -1 AS id FROM (${branch}) UNION ALL SELECT id FROM V`,
        { T },
        answer
      )
      expect(result.map(({ id }) => id).filter((id) => id !== -1)).toEqual(ids)
      expect(result).toHaveLength(size + count)
    })
  )
}

it.effect("a shared source is read no further once each of its scans has reached its LIMIT", () =>
  Effect.gen(function* () {
    const Slow = { columns: "id INT", rows: Stream.as(Stream.fromEffect(Effect.sleep("1 minute")), { id: -1 }) }
    const sql = "(SELECT id FROM T LIMIT 0) UNION ALL (SELECT id FROM T LIMIT 1) UNION ALL SELECT id FROM Slow"
    const { result } = yield* run(`${tables} INSERT INTO A ${sql}`, { T, Slow })
    expect(result.rowsWritten).toBe(2)
    expect(result.rowsRead).toBeLessThan(10)
  })
)
