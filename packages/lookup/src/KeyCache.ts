import type { CacheKey, Caller, HttpRequest, Stale, Store } from "@http-connector/core"
import { Flight, type Route } from "./Flight.ts"
import type { Landing } from "./fetch.ts"
import { variantPrefix } from "./key.ts"
import type { LookupOutcome } from "./outcome.ts"
import { etagOf, ifChanged } from "./revalidate.ts"

/** How a lookup's cache has fared so far. */
export interface CacheStats {
  /** Lookups answered at once, stale or not. */
  readonly hits: number
  /** Lookups that started a request and waited for it. */
  readonly misses: number
  /** Lookups that waited for another's request. */
  readonly shared: number
  readonly evictions: number
  readonly size: number
  /** The hits that got an expired entry. */
  readonly staleHits: number
  /** Requests started in the background. */
  readonly refreshes: number
  readonly refreshFailures: number
  /** Failed requests whose lookups got an expired entry instead. */
  readonly staleOnError: number
  /** Entries renewed by a 304. */
  readonly revalidated: number
  /** Entries for "no row" that were found expired. */
  readonly expiredMissing: number
}

/** While real misses take all of the capacity, refreshes pile up. Past this many, an entry is served without one. */
const maxRefreshes = 10_000

/** What one lookup knows, and what it is finding out, by key. */
export class KeyCache<B> {
  readonly #store: Store<LookupOutcome<B>>
  readonly #flights = new Map<CacheKey, Flight<B>>()
  readonly #refreshes = new Set<Flight<B>>()
  #hits = 0
  #misses = 0
  #shared = 0
  readonly #staleCounts = { staleHits: 0, refreshes: 0, refreshFailures: 0, staleOnError: 0, revalidated: 0 }
  readonly revalidates: boolean
  /** Saves `invalidate` a search where no record brings headers. */
  hasHeaderVariants = false

  constructor(store: Store<LookupOutcome<B>>, revalidates: boolean) {
    this.revalidates = revalidates
    this.#store = store
  }

  get stats(): CacheStats {
    const { evictions, size, expiredMissing } = this.#store
    return {
      hits: this.#hits,
      misses: this.#misses,
      shared: this.#shared,
      evictions,
      size,
      ...this.#staleCounts,
      expiredMissing
    }
  }

  find(key: CacheKey): LookupOutcome<B> | Flight<B> | undefined {
    const outcome = this.#store.get(key)
    if (outcome !== undefined) {
      this.#hits++
      return outcome
    }
    const flight = this.#flights.get(key)
    const stale = this.#store.stale(key)
    if (stale?.isServable === true && (flight !== undefined || stale.isResting)) return this.#serve(stale)
    if (flight?.isQueuedInBackground === true) {
      flight.cancel()
      return undefined
    }
    if (flight !== undefined) this.#shared++
    return flight
  }

  /** Starts the request for a key that `find` had nothing for. Gives the stale outcome if nobody need wait. */
  load(
    key: CacheKey,
    route: Route<B>,
    request: HttpRequest,
    partition: string | undefined,
    caller: Caller | undefined
  ): LookupOutcome<B> | Flight<B> {
    const stale = this.#store.stale(key)
    const inBackground = stale?.isServable === true
    if (inBackground && (this.#refreshes.size >= maxRefreshes || route.endpoint.runner.closed))
      return this.#serve(stale)
    const conditional = stale?.etag === undefined ? undefined : ifChanged(request, stale.etag)
    const cached = conditional && stale?.value
    const flight = new Flight(route, conditional ?? request, partition, caller, cached, inBackground)
    this.#flights.set(key, flight)
    flight.onEnd = (landing) => {
      if (inBackground) this.#refreshes.delete(flight)
      if (inBackground && landing?._tag === "Failed") this.#staleCounts.refreshFailures++
      // An answer that was asked for before an invalidation may be out of date.
      if (this.#flights.get(key) !== flight) return landing
      this.#flights.delete(key)
      return landing && this.#settle(key, flight, landing, stale?.etag)
    }
    if (inBackground) {
      this.#refreshes.add(flight)
      this.#staleCounts.refreshes++
      return this.#serve(stale)
    }
    this.#misses++
    return flight
  }

  invalidate(key: CacheKey): void {
    this.#forget(key)
    if (!this.hasHeaderVariants) return
    const prefix = variantPrefix(key)
    for (const known of this.#keys()) if (typeof known === "string" && known.startsWith(prefix)) this.#forget(known)
  }

  invalidateAll(): void {
    for (const key of this.#keys()) this.#forget(key)
  }

  /** Aborts the refreshes that no row has come to wait for. */
  cancelRefreshes(): void {
    for (const flight of [...this.#refreshes]) if (flight.isBackground) flight.cancel()
  }

  #serve(stale: Stale<LookupOutcome<B>>): LookupOutcome<B> {
    this.#hits++
    this.#staleCounts.staleHits++
    return stale.value
  }

  /** Stores what a flight brought, and gives what its passengers get. */
  #settle(key: CacheKey, flight: Flight<B>, landing: Landing<B>, etag: string | undefined): Landing<B> {
    if (landing._tag === "Halted") return landing
    if (landing._tag === "Failed") {
      const fallback = this.#store.noteFailure(key, landing.error._tag === "RetryableError")
      if (fallback !== undefined && flight.hasPassengers) this.#staleCounts.staleOnError++
      return fallback ?? landing
    }
    if (landing._tag === "Missing" && landing.reportedError !== undefined) {
      // It says nothing about the key, so what is stored stays, and its refresh rests as after any failure.
      this.#store.noteFailure(key, false)
      return landing
    }
    const isUnchanged = landing === flight.cached
    if (isUnchanged) this.#staleCounts.revalidated++
    const latest = this.revalidates && landing._tag !== "Ignored" ? etagOf(flight) : undefined
    this.#store.set(key, landing, landing._tag !== "Found", isUnchanged ? (latest ?? etag) : latest)
    return landing
  }

  #keys(): Array<CacheKey> {
    return [...this.#store.keys(), ...this.#flights.keys()]
  }

  #forget(key: CacheKey): void {
    this.#store.delete(key)
    this.#flights.delete(key)
  }
}
