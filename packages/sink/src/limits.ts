import { millis, positiveMillis, wholeNumber } from "@http-connector/core"
import { type Framing, invalidOption } from "@http-connector/formats"
import type { SinkOptions } from "./options.ts"

const mebibyte = 1024 * 1024

export interface Limits {
  readonly framing: Framing
  readonly batchRecords: number
  readonly batchBytes: number
  readonly batchWaitMillis: number
  /** Also at most what fits into an empty batch. */
  readonly recordBytes: number
  readonly bufferRecords: number
  readonly bufferBytes: number
  readonly drainMillis: number
}

export const resolveLimits = <A>(options: SinkOptions<A>, batchFraming: () => Framing): Limits => {
  const { mode = "batch", batch = {}, buffer = {} } = options
  if (mode !== "batch" && mode !== "single") throw invalidOption("mode", 'expected "batch" or "single"')
  const framing = mode === "batch" ? batchFraming() : { prefix: "", separator: "", suffix: "" }
  const frameBytes = Buffer.byteLength(framing.prefix + framing.suffix)
  const recordBytes = wholeNumber("maxRecordBytes", options.maxRecordBytes ?? mebibyte)
  const defaultBatchBytes = Math.max(5 * mebibyte, recordBytes + frameBytes)
  const batchBytes = wholeNumber("batch.maxBytes", batch.maxBytes ?? defaultBatchBytes, frameBytes + 1)
  const batchRecords = wholeNumber("batch.maxRecords", batch.maxRecords ?? 500)
  return {
    framing,
    batchRecords: mode === "batch" ? batchRecords : 1,
    batchBytes,
    batchWaitMillis: positiveMillis("batch.maxWait", batch.maxWait ?? "5 seconds"),
    recordBytes: Math.min(recordBytes, batchBytes - frameBytes),
    drainMillis: millis("drainTimeout", options.drainTimeout ?? "10 seconds"),
    bufferRecords: wholeNumber("buffer.maxRecords", buffer.maxRecords ?? Math.max(10_000, batchRecords)),
    bufferBytes: wholeNumber("buffer.maxBytes", buffer.maxBytes ?? 256 * mebibyte)
  }
}
