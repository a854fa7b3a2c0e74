import { Effect, Logger } from "effect"
import { Sql } from "effect-http-connector/sql"
import { table } from "../http/setup.ts"

export const P = "properties."

const defaults = {
  connector: "kafka",
  topic: "orders",
  [`${P}bootstrap.servers`]: "127.0.0.1:9092",
  [`${P}group.id`]: "workers",
  format: "json"
}

export const reading = (options, columns = "id INT, name STRING") =>
  `${table("T", columns, { ...defaults, ...options })} SELECT * FROM T`

export const writing = (options, columns = "id INT, name STRING", verb = "INTO") =>
  `${table("T", columns, { ...defaults, ...options })} INSERT ${verb} T VALUES (1, 'a')`

export const check = (script: string) => {
  const notes: Array<string> = []
  const logger = Logger.make(({ message }) => notes.push(String(message)))
  const plan = Effect.runSync(Effect.provide(Sql.explain(script), Logger.replace(Logger.defaultLogger, logger)))
  return { plan, notes }
}

export const refusal = (script: string) => Effect.runSync(Effect.flip(Sql.explain(script))).message
