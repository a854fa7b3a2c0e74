import type { Resolver } from "./Resolver.ts"

export const ResolverId: unique symbol = Symbol.for("effect-http-connector/HttpLookup")

export const resolverOf = <K, B>(lookup: { readonly [ResolverId]: unknown }): Resolver<K, B> =>
  lookup[ResolverId] as Resolver<K, B>
