/** A request that carries several records or keys, and is refused for its content, is sent again in halves. */
import { parseStatuses, type StatusExpression } from "../http/status.ts"

/** What servers answer when something in a request is invalid. */
export const invalidContent: ReadonlyArray<number> = [400, 422]

const tooLarge = 413
const aboutTheEndpoint = [401, 403, 404]

/** The statuses after which a request is split. Throws a `ConfigurationError`. */
export const resolveSplitStatuses = (option: string, listed: StatusExpression): ReadonlySet<number> =>
  new Set([tooLarge, ...parseStatuses(option, listed)].filter((status) => !aboutTheEndpoint.includes(status)))

/** Two halves that keep their order. Items with one key stay together, unless all have the same. */
export const halve = <A>(items: ReadonlyArray<A>, keyOf: (item: A) => unknown): readonly [Array<A>, Array<A>] => {
  const keys = [...new Set(items.map(keyOf))]
  if (keys.length === 1) return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)]
  const firstKeys = new Set(keys.slice(0, keys.length >> 1))
  return [items.filter((item) => firstKeys.has(keyOf(item))), items.filter((item) => !firstKeys.has(keyOf(item)))]
}
