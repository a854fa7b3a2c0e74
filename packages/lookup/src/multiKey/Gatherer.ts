import { type Call, DecodeError, type Endpoint, type HttpRequest, halve, messageOf } from "@http-connector/core"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Answers } from "../answer.ts"
import type { Fetch, Landing } from "../fetch.ts"
import type { Found, Missing } from "../outcome.ts"
import { Batch, type Member } from "./Batch.ts"
import { KeyRequest } from "./KeyRequest.ts"
import type { Gathering } from "./plan.ts"

/** Each key's share of an answer. Nobody asks for the share of a key that was not asked for. */
const shares = <B>(answer: Found<B>, idOfRow: (row: B) => string): ((id: string) => Landing<B>) => {
  const { status, response } = answer
  const byId = new Map<string, [B, ...Array<B>]>()
  for (const row of answer.rows) {
    const id = idOfRow(row)
    const rows = byId.get(id)
    if (rows === undefined) byId.set(id, [row])
    else rows.push(row)
  }
  const missing: Missing = { _tag: "Missing", status, response }
  return (id) => {
    const rows = byId.get(id)
    return rows === undefined ? missing : { _tag: "Found", rows, status, response }
  }
}

/** An ignored answer counts too, or one bad key would leave the others without their rows. */
const isRefusedForContent = <B>(landing: Landing<B>, { response }: Call, splitOn: ReadonlySet<number>): boolean => {
  if (response === undefined || !splitOn.has(response.status)) return false
  if (landing._tag === "Ignored") return true
  if (landing._tag !== "Failed" || landing.error._tag === "DecodeError") return false
  return landing.error.reason === "Status" || response.verdict?.name === "fatal"
}

/** Merges the requests of single keys, and shares out the answers. */
export class Gatherer<B> {
  readonly #next: Fetch<B>
  readonly #gathering: Gathering<B>
  readonly #endpoint: Endpoint
  readonly #answers: Answers<B>
  /** The batches that still take keys, by group. */
  readonly #open = new Map<string, Batch<B>>()
  #isClosed = false

  private constructor(next: Fetch<B>, gathering: Gathering<B>, endpoint: Endpoint, answers: Answers<B>) {
    this.#next = next
    this.#gathering = gathering
    this.#endpoint = endpoint
    this.#answers = answers
  }

  static make<B>(
    next: Fetch<B>,
    gathering: Gathering<B>,
    endpoint: Endpoint,
    answers: Answers<B>
  ): Effect.Effect<Gatherer<B>, never, Scope.Scope> {
    return Effect.acquireRelease(
      Effect.sync(() => new Gatherer(next, gathering, endpoint, answers)),
      (gatherer) => Effect.sync(() => gatherer.#close())
    )
  }

  readonly fetch: Fetch<B> = (request, call, done) => {
    if (!(request instanceof KeyRequest) || this.#isClosed) return this.#next(request, call, done)
    const { part } = request
    const member: Member<B> = { request, call, done }
    // Refreshes gather apart, or a row's key would wait in the background with them.
    const isPlain = call.partition === undefined && !call.isBackground
    const group = isPlain ? part.group : JSON.stringify([call.partition, call.isBackground, part.group])
    const open = this.#open.get(group)
    if (open?.fits(part) === false) this.#sendFull(group, open)
    const batch = this.#open.get(group) ?? this.#openBatch(group, member)
    batch.add(member)
    if (batch.size >= this.#gathering.maxKeys) this.#sendFull(group, batch)
  }

  readonly flush = (): void => {
    for (const batch of this.#open.values()) this.#send(batch)
  }

  #openBatch(group: string, first: Member<B>): Batch<B> {
    const batch = new Batch(this.#gathering, first)
    batch.deadline = this.#endpoint.deadlines.set(this.#gathering.maxWaitMillis, () => this.#send(batch))
    batch.onSealed = () => {
      if (this.#open.get(group) === batch) this.#open.delete(group)
    }
    this.#open.set(group, batch)
    return batch
  }

  #sendFull(group: string, batch: Batch<B>): void {
    this.#open.delete(group)
    this.#send(batch)
  }

  /** An open batch goes on taking keys while its request waits for a slot, a rate, a pause or a circuit. */
  #send(batch: Batch<B>): void {
    if (batch.isStarted) return
    this.#endpoint.deadlines.clear(batch.deadline)
    const request = batch.start()
    if (request === undefined) batch.onSealed?.()
    else this.#next(request, batch, (landing) => this.#onLanding(request, batch, landing))
  }

  #onLanding(request: HttpRequest, batch: Batch<B>, landing: Landing<B>): void {
    if (batch.size > 1 && isRefusedForContent(landing, batch, this.#gathering.splitOn))
      this.#sendHalves(batch.release())
    else batch.land(this.#shareOut(request, batch, landing))
  }

  /** Halves take no new keys, so that a bad key stands alone in the end. */
  #sendHalves(members: ReadonlyArray<Member<B>>): void {
    for (const half of halve(members, ({ request }) => request.part.item)) {
      const batch = new Batch(this.#gathering, half[0] as Member<B>)
      for (const member of half) batch.add(member)
      this.#send(batch)
    }
  }

  #shareOut(request: HttpRequest, batch: Batch<B>, landing: Landing<B>): (id: string) => Landing<B> {
    if (landing._tag !== "Found") return () => landing
    try {
      return shares(landing, this.#gathering.idOfRow)
    } catch (thrown) {
      const details = this.#endpoint.reporter.details(request, batch, messageOf(thrown))
      const failed = this.#answers.fromError(batch, new DecodeError(details))
      return () => failed
    }
  }

  /** The timer ends with the scope, so keys that wait for it would wait for ever. */
  #close(): void {
    this.#isClosed = true
    const failure = { reason: "InvalidRequest", retryable: false, detail: "the connector's scope is closed" } as const
    for (const batch of this.#open.values()) {
      this.#endpoint.deadlines.clear(batch.deadline)
      const request = batch.isStarted ? undefined : batch.start()
      if (request === undefined) continue
      const failed = this.#answers.fromError(batch, this.#endpoint.reporter.fail(request, batch, failure))
      batch.land(() => failed)
    }
    this.#open.clear()
  }
}
