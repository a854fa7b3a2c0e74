import * as Cache from "effect/Cache"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import { CacheLayer } from "effect-http-connector"
import { LRUCache } from "lru-cache"
import {
  type Customer,
  collect,
  customerIds,
  expectCustomers,
  libraryJoin,
  streamOf,
  textbookGet,
  textbookJoin
} from "../customers.ts"
import { longLived } from "../longLived.ts"
import { customerJson } from "../nginx.ts"
import type { Scenario } from "../Scenario.ts"

const KEYS = 1000
const CAPACITY = 10_000

const cachedJoinFor = longLived((origin) =>
  Effect.flatMap(Layer.build(CacheLayer.memory({ maxRows: CAPACITY })), (cache) =>
    Effect.provide(libraryJoin(origin), cache)
  )
)
const lruCache = new LRUCache<string, Customer>({ max: CAPACITY })
const effectCacheFor = longLived((origin) =>
  Effect.flatMap(textbookGet(origin), (lookup) => Cache.make({ capacity: CAPACITY, timeToLive: Infinity, lookup }))
)

export const cache: Scenario = {
  work: "Cache hits, 1,000 keys",
  library: {
    label: "HttpLookup.join with CacheLayer.memory",
    rows: 1_000_000,
    prepare: Effect.fnUntraced(function* ({ server, rows }) {
      const ids = customerIds(rows, KEYS)
      const join = yield* cachedJoinFor(server.origin)
      yield* join(customerIds(KEYS))([])
      return yield* expectCustomers(server, { ids, requests: 0 }, join(ids))
    })
  },
  rivals: [
    {
      label: "`lru-cache` in a chunked Stream",
      rows: 1_000_000,
      target: 0.4,
      prepare: ({ server, rows }) => {
        const ids = customerIds(rows, KEYS)
        for (const id of customerIds(KEYS)) lruCache.set(id, JSON.parse(customerJson(id)))
        const pairs = Stream.mapChunks(
          streamOf(ids),
          Chunk.map((id) => [id, lruCache.get(id) as Customer] as const)
        )
        return expectCustomers(
          server,
          { ids, requests: 0 },
          collect(pairs, (pair) => pair[1])
        )
      }
    },
    {
      label: "`effect/Cache` under `mapEffect`",
      rows: 5000,
      target: 100,
      prepare: Effect.fnUntraced(function* ({ server, rows }) {
        const ids = customerIds(rows, KEYS)
        const customers = yield* effectCacheFor(server.origin)
        const join = textbookJoin((id) => customers.get(id))
        yield* join(customerIds(KEYS))([])
        return yield* expectCustomers(server, { ids, requests: 0 }, join(ids))
      })
    }
  ]
}
