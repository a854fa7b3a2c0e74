const spanMillis = 1000

/** About how often something happened in the last second. It never reads higher than what was really counted. */
export class RecentCount {
  #since: number | undefined
  #current = 0
  #previous = 0

  add(count: number): void {
    this.#current += count
  }

  at(now: number): number {
    this.#since ??= now
    const elapsed = now - this.#since
    if (elapsed >= spanMillis) {
      this.#previous = Math.floor((this.#current * spanMillis) / elapsed)
      this.#current = 0
      this.#since = now
    }
    return Math.max(this.#previous, this.#current)
  }
}
