import { Effect, Exit, Scope } from "effect"
import { StubServer } from "effect-http-connector/testing"
import { onTestFinished } from "vitest"
import { table } from "../../packages/tables/test/http/setup.ts"
import { runCli } from "../support/cli.ts"
import { brokers, committedOffsets } from "./support.ts"

export { table }

export const kafkaTable = (name, columns, topic, options = {}) =>
  table(name, columns, {
    connector: "kafka",
    topic,
    "properties.bootstrap.servers": brokers,
    "value.format": "json",
    ...options
  })

export const wholeTopic = { "scan.startup.mode": "earliest-offset", "scan.bounded.mode": "latest-offset" }

export const runSql = (script: string, env = {}) => runCli(["run", "-"], { input: script, env })

/** A stub server that lasts until the test ends. */
export const serve = (script) => {
  const scope = Effect.runSync(Scope.make())
  onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
  return Effect.runPromise(Scope.extend(StubServer.make(script, { record: false }), scope))
}

/** How many of a topic's messages lie before the group's offsets. */
export const committedCount = async (group: string, topic: string, at = brokers) =>
  Object.values(await committedOffsets(group, topic, at)).reduce((sum, offset) => sum + Math.max(0, offset), 0)

export const range = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index)
