import type { Meter } from "@http-connector/core"
import type { Connector } from "./Connector.ts"

export const sampleSink = <A>(meter: Meter, { totals, openAccounts, limits, endpoint }: Connector<A>): void => {
  const buffered = (unit: "records" | "bytes"): number =>
    [...openAccounts].reduce((sum, accounts) => sum + accounts[unit], 0)
  // Each run has a buffer of its own.
  const buffers = (): number => Math.max(1, openAccounts.size)
  meter.sample({
    bufferRecords: () => buffered("records"),
    bufferBytes: () => buffered("bytes"),
    bufferLimitRecords: () => limits.bufferRecords * buffers(),
    bufferLimitBytes: () => limits.bufferBytes * buffers(),
    delivered: () => totals.delivered,
    deadLettered: () => totals.deadLettered,
    dropped: () => totals.dropped,
    undelivered: () => totals.undelivered,
    sendErrors: () => endpoint.counts.failures,
    // The request path counts its own retries, but takes a resend of failed items for a new request.
    retries: () => totals.retries - endpoint.counts.retries
  })
}
