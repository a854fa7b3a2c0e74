import type { Resolver } from "./Resolver.ts"

export const ResolverId: unique symbol = Symbol.for("effect-http-connector/HttpLookup")

export const resolverOf = <K, B>(lookup: object): Resolver<K, B> =>
  (lookup as { readonly [ResolverId]: Resolver<K, B> })[ResolverId]
