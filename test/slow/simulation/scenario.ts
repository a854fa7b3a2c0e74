import { FastCheck as fc } from "effect"

const between = (min, max) => fc.integer({ min, max })
const rarely = (value, usual) => fc.oneof({ weight: 1, arbitrary: value }, { weight: 4, arbitrary: fc.constant(usual) })

const record = fc.record({
  key: between(0, 3),
  to: between(0, 1),
  padding: rarely(between(0, 80), 0),
  // `batch` spoils its whole request; `item` fails alone where the sink reads items.
  poison: rarely(fc.constantFrom("batch", "item", undefined, undefined), undefined)
})

const fault = fc.record({
  kind: rarely(
    fc.constantFrom(429, 500, 503, 413, 403, "reset", "timeout", "lost reply", "busy item", "reset", 503),
    "none"
  ),
  delay: fc.constantFrom(0, 0, 100, 300)
})

export const scenario = fc.record({
  chunks: fc.array(
    fc.record({ records: fc.array(record, { minLength: 1, maxLength: 8 }), after: fc.constantFrom(0, 0, 200) }),
    { minLength: 1, maxLength: 4 }
  ),
  faults: fc.array(fault, { minLength: 1, maxLength: 30, size: "max" }),
  lookupFaults: fc.array(fc.constantFrom("none", "none", "none", "reset", 503), { minLength: 1, maxLength: 6 }),
  enrich: rarely(fc.constant(true), false),
  end: rarely(fc.constant("upstream failure"), "clean"),
  interruptAt: rarely(fc.constantFrom(0, 50, 150, 450), undefined),
  drainTimeout: fc.constantFrom(0, 250, 10_000),
  onFailure: fc.constantFrom("fail", "drop", "letters", "letters", "flaky letters"),
  mode: fc.constantFrom("batch", "batch", "single"),
  twoTargets: fc.boolean(),
  ordered: fc.boolean(),
  readsItems: fc.boolean(),
  rateLimit: rarely(fc.constantFrom("10/s", { rate: "5/s", burst: 3 }), undefined),
  circuitBreaker: rarely(
    fc.record({ failures: between(1, 3), probeInterval: fc.constant(200), whenOpen: fc.constantFrom("hold", "fail") }),
    undefined
  ),
  maxRetries: between(0, 3),
  concurrency: fc.oneof(between(1, 4), fc.record({ initial: between(1, 2), max: between(2, 5) })),
  batch: fc.record({ maxRecords: between(1, 6), maxBytes: between(100, 400), maxWait: fc.constantFrom(100, 5000) }),
  buffer: fc.record({ maxRecords: between(1, 20) })
})
