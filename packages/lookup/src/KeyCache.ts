import {
  type CacheKey,
  type Caller,
  type HttpRequest,
  type Stale,
  type Store,
  unsliceMembers
} from "@http-connector/core"
import type { FetchResult } from "./fetch.ts"
import { variantPrefix } from "./key.ts"
import type { LookupOutcome } from "./outcome.ts"
import { type LookupContext, PendingLookup } from "./PendingLookup.ts"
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
  readonly #pending = new Map<CacheKey, PendingLookup<B>>()
  readonly #refreshes = new Set<PendingLookup<B>>()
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

  find(key: CacheKey): LookupOutcome<B> | PendingLookup<B> | undefined {
    const outcome = this.#store.get(key)
    if (outcome !== undefined) {
      this.#hits++
      return outcome
    }
    const pending = this.#pending.get(key)
    const stale = this.#store.stale(key)
    if (stale?.isServable === true && (pending !== undefined || stale.isResting)) return this.#serve(stale)
    if (pending?.isQueuedInBackground === true) {
      pending.cancel()
      return undefined
    }
    if (pending !== undefined) this.#shared++
    return pending
  }

  /** Starts the request for a key that `find` had nothing for. Gives the stale outcome if nobody need wait. */
  load(
    key: CacheKey,
    context: LookupContext<B>,
    request: HttpRequest,
    partition: string | undefined,
    caller: Caller | undefined
  ): LookupOutcome<B> | PendingLookup<B> {
    const stale = this.#store.stale(key)
    const inBackground = stale?.isServable === true
    if (inBackground && (this.#refreshes.size >= maxRefreshes || context.endpoint.runner.closed))
      return this.#serve(stale)
    const conditional = stale?.etag === undefined ? undefined : ifChanged(request, stale.etag)
    const cached = conditional && stale?.value
    const pending = new PendingLookup(context, conditional ?? request, partition, caller, cached, inBackground)
    this.#pending.set(key, pending)
    pending.onEnd = (result) => {
      if (inBackground) this.#refreshes.delete(pending)
      if (inBackground && result?._tag === "Failed") this.#staleCounts.refreshFailures++
      // An answer that was asked for before an invalidation may be out of date.
      if (this.#pending.get(key) !== pending) return result
      this.#pending.delete(key)
      return result && this.#settle(key, pending, result, stale?.etag)
    }
    if (inBackground) {
      this.#refreshes.add(pending)
      this.#staleCounts.refreshes++
      return this.#serve(stale)
    }
    this.#misses++
    return pending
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
    for (const pending of [...this.#refreshes]) if (pending.isBackground) pending.cancel()
  }

  #serve(stale: Stale<LookupOutcome<B>>): LookupOutcome<B> {
    this.#hits++
    this.#staleCounts.staleHits++
    return stale.value
  }

  /** Stores what a lookup fetched, and gives what its subscribers get. */
  #settle(key: CacheKey, pending: PendingLookup<B>, result: FetchResult<B>, etag: string | undefined): FetchResult<B> {
    if (result._tag === "Halted") return result
    if (result._tag === "Failed") {
      const fallback = this.#store.noteFailure(key, result.error._tag === "RetryableError")
      if (fallback !== undefined && pending.hasSubscribers) this.#staleCounts.staleOnError++
      return fallback ?? result
    }
    if (result._tag === "Missing" && result.reportedError !== undefined) {
      // It says nothing about the key, so what is stored stays, and its refresh rests as after any failure.
      this.#store.noteFailure(key, false)
      return result
    }
    const isUnchanged = result === pending.cached
    if (isUnchanged) this.#staleCounts.revalidated++
    const latest = this.revalidates && result._tag !== "Ignored" ? etagOf(pending) : undefined
    // The cells of a CSV response are slices of its text.
    if (result._tag === "Found") unsliceMembers(result.rows, 2)
    this.#store.set(key, result, result._tag !== "Found", isUnchanged ? (latest ?? etag) : latest)
    return result
  }

  #keys(): Array<CacheKey> {
    return [...this.#store.keys(), ...this.#pending.keys()]
  }

  #forget(key: CacheKey): void {
    this.#store.delete(key)
    this.#pending.delete(key)
  }
}
