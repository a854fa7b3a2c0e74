import { type RateLimit, TokenSources } from "@http-connector/core"

interface RateGroup {
  readonly options: RateLimit.Options
  readonly limit: RateLimit.Shared
}

/** A table is defined anew for each use, so what its uses have in common is kept here, for the whole job. */
export class JobShares {
  /** By the group's name. */
  readonly rateGroups = new Map<string, RateGroup>()
  /** By the table's name and its rate, which a hint may change. */
  readonly tableLimits = new Map<string, RateLimit.Shared>()
  readonly tokens = new TokenSources("always")
}
