import * as Effect from "effect/Effect"
import { WARM_UPS } from "../Scenario.ts"
import { joinRate, type Study, withCustomers, withMoodyServer } from "./Study.ts"

const concurrency = 256
const latencySeconds = 0.05

export const latency: Study = async (settings) => {
  const rows = Math.ceil(20_000 * settings.scale)
  const rates = await withMoodyServer((origin) =>
    withCustomers(`${origin}/steady`, { concurrency }, (customers) =>
      Effect.replicateEffect(joinRate(customers, rows), WARM_UPS + settings.rounds)
    )
  )
  return [
    {
      work: "A server that takes 50 ms, 256 in flight",
      beside: "concurrency ÷ latency",
      ours: { values: rates.slice(WARM_UPS), unit: "rows/s" },
      theirs: { values: [concurrency / latencySeconds], unit: "rows/s" },
      target: { atLeast: 0.9 }
    }
  ]
}
