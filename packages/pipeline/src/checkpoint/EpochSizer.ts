/** How long the end of an epoch took, from when it had all its records and its first join had answered. */
export interface Timing {
  /** Of this epoch, and of the others that settled in that time. */
  readonly records: number
  readonly millis: number
  /** The part of that before the sinks had everything. */
  readonly pipelineMillis: number
  /** How many source records fill one request of the sinks, where all of them send full batches. */
  readonly recordsPerBatch: number | undefined
}

/** At one record a second, they still drain in time. */
const initialRecords = 6
const leastRecords = 4
/** A few records say little about many: most may have been filtered out. */
const maxGrowth = 16

/**
 * How long the unsettled records may take: well within the default drain timeout. A wait that even the quickest epoch
 * had is latency, which fewer records would not shorten, so there must be room above it to find out what more can do.
 */
const targetFor = (quickestMillis: number): number =>
  Math.max(4000, Math.min(2.5 * quickestMillis, 7500), 1.6 * quickestMillis)

/** How many records may be unsettled, so that they could all be settled in a few seconds. */
export class EpochSizer {
  #records = initialRecords
  #recordsPerBatch = 1
  #quickestMillis = Number.POSITIVE_INFINITY

  /** Half of those records, so that one epoch fills while another settles, and in whole batches. */
  get epochRecords(): number {
    const batch = this.#recordsPerBatch
    return batch * Math.max(1, Math.floor(this.#records / 2 / batch))
  }

  admitsEpoch(unsettled: number, maxRecords: number): boolean {
    // Without this leeway, room for less than two batches could never show that more would fit.
    const leeway = Math.floor(this.#recordsPerBatch / 2)
    return unsettled === 0 || unsettled + Math.min(maxRecords, this.epochRecords) <= this.#records + leeway
  }

  observe({ records, millis, pipelineMillis, recordsPerBatch = 1 }: Timing): void {
    if (records === 0) return
    this.#quickestMillis = Math.min(this.#quickestMillis, millis)
    const target = targetFor(this.#quickestMillis)
    const settledIn = (taken: number): number => Math.floor(records * Math.min(maxGrowth, target / taken))
    // Few records that settle in time show that the source is slow, and not that the job is.
    const least = millis > target ? leastRecords : this.#records
    this.#records = Math.max(least, settledIn(millis))
    // A request takes as long for one record as for a full batch.
    const mayFill = Math.max(settledIn(pipelineMillis), pipelineMillis > target ? 1 : this.epochRecords)
    this.#recordsPerBatch = Math.min(recordsPerBatch, mayFill)
  }
}
