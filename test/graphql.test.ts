import { createServer } from "node:http"
import { describe, expect, it } from "@effect/vitest"
import { Chunk, Effect, Layer, Option, Schema, Stream } from "effect"
import {
  AuthLayer,
  DeadLetters,
  GraphQL,
  HttpClientLayer,
  HttpLookup,
  HttpSink,
  Pagination,
  RetrySchedule
} from "effect-http-connector"
import { Sql } from "effect-http-connector/sql"
import { StubServer } from "effect-http-connector/testing"
import { createGraphQLError, createSchema, createYoga } from "graphql-yoga"

const refuse = (message, code) => {
  throw createGraphQLError(message, { extensions: { code } })
}

const typeDefs = `
  type User { id: ID!, email: String }
  type PageInfo { endCursor: String }
  type Users { nodes: [User!]!, pageInfo: PageInfo! }
  type Query { user(id: ID!): User, users(after: String): Users }
  type Mutation { add(id: ID!): Boolean }`

/** `before` runs ahead of each operation, with its number from 1, and may throw. */
const serve = (before = (_number, _request) => {}) =>
  Effect.gen(function* () {
    const state = { operations: 0, added: [] }
    const guarded = (resolve) => (_parent, args, context) => {
      before(++state.operations, context.request)
      return resolve(args)
    }
    const resolvers = {
      Query: {
        user: guarded(({ id }) => (id === "gone" ? refuse("No such user", "NOT_FOUND") : { id })),
        users: guarded(({ after = "0" }) => ({
          nodes: [{ id: `u${after}` }],
          pageInfo: { endCursor: after === "2" ? null : String(Number(after) + 1) }
        }))
      },
      User: { email: ({ id }) => (id === "private" ? refuse("Not yours", "FORBIDDEN") : `${id}@example.com`) },
      Mutation: {
        add: guarded(({ id }) => (id === "bad" ? refuse("Bad id", "BAD_USER_INPUT") : state.added.push(id) > 0))
      }
    }
    const server = createServer(
      createYoga({ schema: createSchema({ typeDefs, resolvers }), logging: false, batching: true })
    )
    yield* Effect.acquireRelease(
      Effect.async((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
      () => Effect.sync(() => server.close().closeAllConnections())
    )
    return { url: `http://127.0.0.1:${server.address().port}/graphql`, state }
  })

const User = Schema.Struct({ id: Schema.String, email: Schema.optional(Schema.NullOr(Schema.String)) })
const quick = { retry: RetrySchedule.fixed({ delay: 1 }), maxRetryAfter: 5 }
const pageQuery = JSON.stringify({
  query: "query($after: String) { users(after: $after) { nodes { id } pageInfo { endCursor } } }"
})
const throttleSecond = (number) => number === 2 && refuse("Slow down", "THROTTLED")

const users = (url, preset = {}, { fields = "id email", auth = Layer.empty } = {}) =>
  Effect.flatMap(Layer.build(Layer.merge(HttpClientLayer.node(), auth)), (services) =>
    HttpLookup.make({
      ...quick,
      url,
      method: "POST",
      key: Schema.Struct({ id: Schema.String }),
      query: (variables) => ({
        body: JSON.stringify({ query: `query($id: ID!) { user(id: $id) { ${fields} } }`, variables })
      }),
      response: User,
      root: "$.data.user",
      classify: GraphQL.classify(preset)
    }).pipe(Effect.provide(services))
  )

const scan = (url, classify) =>
  HttpLookup.scan({
    ...quick,
    url,
    method: "POST",
    body: pageQuery,
    response: User,
    root: "$.data.users.nodes",
    pagination: Pagination.cursor({
      path: "$.data.users.pageInfo.endCursor",
      location: "body",
      parameter: "variables.after"
    }),
    classify
  }).pipe(
    Stream.map(({ id }) => id),
    Stream.runCollect,
    Effect.map(Chunk.toArray),
    Effect.provide(HttpClientLayer.node())
  )

describe("the GraphQL preset against GraphQL Yoga", () => {
  it.scopedLive("retries throttling and a resolver's crash", () =>
    Effect.gen(function* () {
      const { url, state } = yield* serve((number) => {
        if (number === 1) throw new Error("the database is away")
        throttleSecond(number)
      })
      expect(yield* (yield* users(url)).get({ id: "a" })).toEqual(Option.some({ id: "a", email: "a@example.com" }))
      expect(state.operations).toBe(3)
    })
  )

  it.scopedLive("renews the token", () =>
    Effect.gen(function* () {
      const issuer = yield* StubServer.make((_, index) => ({
        json: { access_token: `token-${index}`, expires_in: 3600 }
      }))
      const { url } = yield* serve(
        (_, { headers }) => headers.get("authorization") === "Bearer token-1" || refuse("Expired", "UNAUTHENTICATED")
      )
      const auth = AuthLayer.oidc({ tokenEndpoint: issuer.url, tokenRequest: { grant_type: "client_credentials" } })
      expect(yield* (yield* users(url, {}, { auth })).getAll({ id: "a" })).toHaveLength(1)
      expect(issuer.requests).toHaveLength(2)
    })
  )

  it.scopedLive("fails on partial data, unless asked to accept it", () =>
    Effect.gen(function* () {
      const { url } = yield* serve()
      const error = yield* Effect.flip((yield* users(url)).get({ id: "private" }))
      expect(error).toMatchObject({
        _tag: "FatalError",
        attempts: 1,
        detail: "classified as fatal: Not yours (FORBIDDEN)"
      })
      const lenient = yield* users(url, { acceptPartialData: true })
      expect(yield* lenient.getAll({ id: "private" })).toEqual([{ id: "private", email: null }])
      expect((yield* Effect.flip(lenient.get({ id: "gone" })))._tag).toBe("FatalError")
    })
  )

  it.scopedLive("ignores the codes that it is told to, and no others", () =>
    Effect.gen(function* () {
      const lookup = yield* users((yield* serve()).url, { ignored: ["not_found"] })
      expect((yield* Effect.flip(lookup.get({ id: "gone" })))._tag).toBe("IgnoredError")
      expect((yield* Effect.flip(lookup.get({ id: "private" })))._tag).toBe("FatalError")
    })
  )

  it.scopedLive("fails at once on a wrong query", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip((yield* users((yield* serve()).url, {}, { fields: "nme" })).get({ id: "a" }))
      expect(error).toMatchObject({ _tag: "FatalError", attempts: 1 })
      expect(error.message).toContain("Cannot query field")
    })
  )

  it.scopedLive("leaves a gateway's failures to the status lists, and refuses a 200 that is not GraphQL", () =>
    Effect.gen(function* () {
      const gateway = yield* StubServer.make([
        { status: 502, body: "<html>" },
        { status: 503, json: { errors: [{ message: "Later" }] } },
        { json: { message: "Welcome" } }
      ])
      const error = yield* Effect.flip((yield* users(gateway.url)).get({ id: "a" }))
      expect(error).toMatchObject({ attempts: 3, detail: expect.stringContaining("neither data nor errors") })
    })
  )

  it.scopedLive("reads on past a throttled page, which fails a scan without the preset", () =>
    Effect.gen(function* () {
      expect(yield* scan((yield* serve(throttleSecond)).url, GraphQL.classify())).toEqual(["u0", "u1", "u2"])
      const error = yield* Effect.flip(scan((yield* serve(throttleSecond)).url, undefined))
      expect(error.message).toMatch(/page 2: it reports an error.*Slow down/)
    })
  )

  it.scopedLive("reads on past a throttled page in SQL", () =>
    Effect.gen(function* () {
      const { url } = yield* serve(throttleSecond)
      const L = "http.source.lookup."
      const rows = yield* Stream.runCollect(
        Sql.query(`CREATE TABLE Users (id STRING) WITH ('connector' = 'rest-lookup', 'url' = '${url}',
          '${L}query-creator' = 'generic-json-url',
          'lookup-method' = 'POST', 'http.request.body-template' = '${pageQuery}', 'root' = '$.data.users.nodes',
          '${L}pagination.type' = 'cursor', '${L}pagination.path' = '$.data.users.pageInfo.endCursor',
          '${L}pagination.location' = 'body', '${L}pagination.parameter' = 'variables.after',
          '${L}retry-strategy.fixed-delay.delay' = '1ms',
          '${L}retry-path' = '$.errors[?@.extensions.code == "THROTTLED"]', '${L}error-path' = '$.errors');
          SELECT id FROM Users`)
      )
      expect(Array.from(rows, ({ id }) => id)).toEqual(["u0", "u1", "u2"])
    })
  )

  for (const [mode, options] of [
    ["single", { mode: "single" }],
    ["batched", { splitOn: [200] }]
  ]) {
    it.scopedLive(`dead-letters the one refused among ${mode} mutations`, () =>
      Effect.gen(function* () {
        const { url, state } = yield* serve(throttleSecond)
        const letters = []
        const sink = yield* HttpSink.make({
          ...quick,
          ...options,
          url,
          body: (id) => ({ query: "mutation($id: ID!) { add(id: $id) }", variables: { id } }),
          classify: GraphQL.classify(),
          deadLetters: DeadLetters.handler(({ record }) => Effect.sync(() => letters.push(record)))
        }).pipe(Effect.provide(yield* Layer.build(HttpClientLayer.node())))
        expect(yield* Stream.run(Stream.make("a", "b", "bad", "c"), sink)).toMatchObject({ delivered: 3 })
        expect(letters).toEqual(["bad"])
        expect(new Set(state.added)).toEqual(new Set(["a", "b", "c"]))
      })
    )
  }
})
