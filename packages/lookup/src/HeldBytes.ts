import { approximateBytes, heapBytes } from "@http-connector/core"

/** A record that ends one chunk of a file may have begun many chunks before, so the first says little of the others. */
export const bytesPerRecord = (records: ReadonlyArray<unknown>): number => {
  const others = records.length - 1
  if (others < 0) return 0
  const othersBytes = others === 0 ? 0 : others * approximateBytes(records[others])
  return Math.ceil((approximateBytes(records[0]) + othersBytes) / records.length)
}

/** The size of the records and answers in all joins of one lookup. A checkpointed run has a join for each epoch. */
export class HeldBytes {
  #bytes = 0

  get isFull(): boolean {
    return this.#bytes >= heapBytes / 16
  }

  add(bytes: number): void {
    this.#bytes += bytes
  }
}
