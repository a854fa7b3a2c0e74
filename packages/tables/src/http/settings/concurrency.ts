import { type Concurrency, resolveConcurrency } from "@http-connector/core"
import { integer, number, type OptionSpec, optional } from "@http-connector/sql"
import { checked } from "../../optionChecks.ts"
import type { SettingsContext } from "./reading.ts"

const adaptiveOptions = {
  initial: optional("concurrency.initial", integer(1), "Where the adaptive limit starts. Default 1"),
  max: optional("concurrency.max", integer(1), "The ceiling of the adaptive limit. Default 50 (a lookup: 64)"),
  increase: optional("concurrency.increase", number, "What a success adds. Default 1"),
  decrease: optional(
    "concurrency.decrease",
    number,
    "What a retryable failure multiplies it by. Default 0.5 (a lookup: 0.8)"
  ),
  threshold: optional("concurrency.threshold", integer(1), "From here on the limit grows slowly. Default: the ceiling")
}

export const concurrencyOptions = {
  fixed: optional("concurrency", integer(1), "A fixed number of requests in flight"),
  ...adaptiveOptions
}

/** `ceiling` is what Flink's own option allows. Gives `undefined` when none of these options is set. */
export const readConcurrency = ({ own }: SettingsContext, ceiling: number | undefined): Concurrency | undefined => {
  const { fixed, ...adaptive } = own.read(concurrencyOptions)
  const chosen = Object.values(adaptiveOptions).find((spec) => own.isSet(spec))
  const most = fixed ?? adaptive.max
  if (most !== undefined && ceiling !== undefined && most > ceiling) {
    const spec = fixed === undefined ? adaptiveOptions.max : concurrencyOptions.fixed
    throw own.problem(spec, `another option of this table allows only ${ceiling} requests in flight`)
  }
  if (chosen === undefined) return fixed
  if (fixed !== undefined) throw own.problem(chosen, "give either it or a fixed 'concurrency'")
  const concurrency = { ...adaptive, max: adaptive.max ?? ceiling }
  const specOf = (option: string): OptionSpec<unknown> =>
    Object.values(adaptiveOptions).find(({ key }) => key === option) ?? chosen
  checked(own, specOf, () => resolveConcurrency(concurrency, 1))
  return concurrency
}
