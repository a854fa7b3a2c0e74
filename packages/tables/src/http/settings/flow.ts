/** The rate limit, the circuit breaker and hedging. */
import {
  type FlowOptions,
  type HedgeOptions,
  Hedging,
  type RateLimit,
  resolvePace,
  sharedLimit
} from "@http-connector/core"
import { valueText } from "@http-connector/formats"
import type { OptionReader } from "@http-connector/sql"
import {
  boolean,
  duration,
  integer,
  number,
  type OptionSpec,
  oneOf,
  optional,
  positiveDuration,
  text,
  withDefault
} from "@http-connector/sql"
import { checked, requireWith } from "../../optionChecks.ts"
import type { SettingsContext } from "./reading.ts"

export const flowOptions = {
  rate: optional("rate-limit", text, "Such as `100/s` or `5/10s`. It counts retries and pages"),
  burst: optional(
    "rate-limit.burst",
    integer(1),
    "Requests that may go at once after a lull. Default 1, which spaces them evenly"
  ),
  rateKey: optional(
    "rate-limit.key",
    text,
    "A column, for a lookup one of its keys. Each of its values has the rate to itself"
  ),
  rateGroup: optional(
    "rate-limit.group",
    text,
    "A name. The job's tables that give the same one count against one limit"
  ),
  breaker: optional(
    "circuit-breaker",
    oneOf("hold", "fail"),
    "During an outage, holds rows back until a probe succeeds, or fails them at once"
  ),
  failures: optional(
    "circuit-breaker.failures",
    integer(1),
    "How many different requests must fail in a row to open the circuit. Default 5"
  ),
  probeInterval: optional("circuit-breaker.probe-interval", positiveDuration, "Default 5 s"),
  maxHold: optional("circuit-breaker.max-hold", duration, "A longer outage fails the rows. Default 15 min")
}

export const hedgeOptions = {
  enabled: withDefault("hedge", boolean, "false", "Sends a slow request a second time, and takes the first answer"),
  after: optional("hedge.after", positiveDuration, "Default: twice the 95th percentile of recent answers"),
  budget: optional("hedge.budget", number, "The most extra requests, as a share of all. Default 0.04")
}

const readRateLimit = ({ own, shares, tableName }: SettingsContext): FlowOptions["rateLimit"] => {
  const { rate, burst = 1, rateGroup } = own.read(flowOptions)
  requireWith(own, flowOptions.rate, [flowOptions.burst, flowOptions.rateKey, flowOptions.rateGroup])
  if (rate === undefined) return undefined
  const options = { rate: rate as RateLimit.Rate, burst }
  const { intervalMillis } = checked(own, flowOptions.rate, () => resolvePace(options))
  if (shares === undefined) {
    if (rateGroup === undefined) return options
    throw own.problem(flowOptions.rateGroup, "outside SQL, use RateLimit.shared")
  }
  const { rateGroups, tableLimits } = shares
  if (rateGroup === undefined) {
    const id = JSON.stringify([tableName, intervalMillis, burst])
    const limit = tableLimits.get(id) ?? sharedLimit(options)
    tableLimits.set(id, limit)
    return limit
  }
  const group = rateGroups.get(rateGroup) ?? { options, limit: sharedLimit(options) }
  if (resolvePace(group.options).intervalMillis !== intervalMillis || group.options.burst !== burst) {
    throw own.problem(
      flowOptions.rate,
      `another table of the group '${rateGroup}' has ${group.options.rate} with a burst of ${group.options.burst}`
    )
  }
  rateGroups.set(rateGroup, group)
  return group.limit
}

export const readFlowControl = (reading: SettingsContext): FlowOptions => {
  const { own } = reading
  const { breaker, failures, probeInterval, maxHold } = own.read(flowOptions)
  requireWith(own, flowOptions.breaker, [flowOptions.failures, flowOptions.probeInterval, flowOptions.maxHold])
  return {
    rateLimit: readRateLimit(reading),
    circuitBreaker: breaker && { whenOpen: breaker, failures, probeInterval, maxHold }
  }
}

export const readHedge = ({ own }: SettingsContext): HedgeOptions | undefined => {
  const { enabled, ...options } = own.read(hedgeOptions)
  const tuning: Array<OptionSpec<unknown>> = [hedgeOptions.after, hedgeOptions.budget]
  requireWith(own, hedgeOptions.enabled, tuning)
  checked(own, hedgeOptions.budget, () => new Hedging(options))
  return enabled ? options : undefined
}

/** A lookup's partition, from its key. */
export const readRateKey = ({
  own
}: SettingsContext): ((key: Readonly<Record<string, unknown>>) => string) | undefined => {
  const { rateKey } = own.read(flowOptions)
  return rateKey === undefined ? undefined : (key) => valueText(key[rateKey] ?? "")
}

export const checkRateKey = (own: OptionReader, keys: ReadonlyArray<string>): void => {
  const { rateKey } = own.read(flowOptions)
  if (rateKey === undefined || keys.includes(rateKey)) return
  throw own.problem(flowOptions.rateKey, `${rateKey} is not among this join's keys, ${keys.join(", ")}`)
}
