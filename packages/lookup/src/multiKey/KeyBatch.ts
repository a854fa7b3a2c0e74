import { aborted, Call, type Deadline, type HttpRequest } from "@http-connector/core"
import type { FetchResult } from "../fetch.ts"
import { lateRequest } from "../lateRequest.ts"
import { type KeyPart, type KeyRequest, urlLength } from "./KeyRequest.ts"
import type { Gathering } from "./plan.ts"

/** One key's call, waiting in a batch. */
export interface WaitingKey<B> {
  readonly request: KeyRequest
  readonly call: Call
  readonly done: (result: FetchResult<B>) => void
}

/** The keys of one request. As that request's call, it tells each key's call what happens to it. */
export class KeyBatch<B> extends Call {
  /** Ends the wait for more keys. */
  deadline: Deadline = undefined
  /** Called when it can take no more keys, because its request has been written or has ended. */
  onSealed: (() => void) | undefined = undefined
  /** Whether its request is on the request path, where it may still be waiting. */
  isStarted = false
  /** Whether it is part of a request whose answer could not be decoded. */
  isInSearch = false
  readonly #gathering: Gathering<B>
  readonly #base: HttpRequest
  readonly #members = new Set<WaitingKey<B>>()
  /** Members by item. */
  readonly #items = new Map<string, number>()
  #urlLength: number
  #written: HttpRequest | undefined = undefined

  constructor(gathering: Gathering<B>, { request, call }: WaitingKey<B>) {
    super()
    this.partition = call.partition
    this.isRepeatable = call.isRepeatable
    this.#gathering = gathering
    this.#base = request.part.base
    this.#urlLength = urlLength(request) - gathering.style.urlCost(request.part.item)
  }

  /** Distinct keys that are still wanted. */
  get size(): number {
    return this.#items.size
  }

  override get keys(): Iterable<string> {
    return this.#items.keys()
  }

  override get isBackground(): boolean {
    for (const { call } of this.#members) if (!call.isBackground) return false
    return true
  }

  fits({ item }: KeyPart): boolean {
    const { style, maxUrlLength } = this.#gathering
    return this.#items.has(item) || this.#urlLength + style.urlCost(item) <= maxUrlLength
  }

  add(member: WaitingKey<B>): void {
    this.#members.add(member)
    this.caller ??= member.call.caller
    this.#count(member.request.part.item, 1)
    member.call.onAbort = () => this.#remove(member)
    if (this.isStarted) member.call.onHeld()
  }

  /** Its request, if any key is still wanted. Keys may come and go until that is read. */
  start(): HttpRequest | undefined {
    const [first] = this.#members
    if (first === undefined) return undefined
    this.isStarted = true
    return lateRequest(first.request, () => this.#seal())
  }

  /** Takes out all members, once the request has ended. */
  release(): Array<WaitingKey<B>> {
    this.#seal()
    const members = [...this.#members]
    this.#members.clear()
    for (const { call } of members) call.onAbort = undefined
    return members
  }

  finish(resultOf: (id: string) => FetchResult<B>): void {
    // All are released first, because one key's result may abort another key.
    for (const { request, call, done } of this.release()) done(call.isAborted ? aborted : resultOf(request.part.id))
  }

  override onAttempt(): void {
    this.#seal()
    for (const { call } of this.#members) {
      call.follow(this)
      call.onAttempt()
    }
  }

  override onBackoff(): void {
    this.#seal()
    for (const { call } of this.#members) call.onBackoff()
  }

  override onHeld(): void {
    for (const { call } of this.#members) call.onHeld()
  }

  #seal(): HttpRequest {
    if (this.#written === undefined) {
      this.#written = this.#gathering.style.write(this.#base, [...this.#items.keys()])
      this.onSealed?.()
    }
    return this.#written
  }

  #count(item: string, change: 1 | -1): void {
    const before = this.#items.get(item) ?? 0
    const after = before + change
    if (after === 0) this.#items.delete(item)
    else this.#items.set(item, after)
    if (before === 0 || after === 0) this.#urlLength += change * this.#gathering.style.urlCost(item)
  }

  #remove(member: WaitingKey<B>): void {
    // The last key stays until the request has ended, so that whoever aborts it can wait for that.
    if (this.isStarted && this.#members.size === 1) {
      this.#seal()
      this.abort()
      return
    }
    this.#members.delete(member)
    this.#count(member.request.part.item, -1)
    member.done(aborted)
  }
}
