// The SQL that both engines run: orders from a file, joined with their customers and delivered in batches.
import { existsSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import type { Nginx } from "./nginx.ts"
import { IN_FLIGHT } from "./Scenario.ts"

export const KEYS = 1000

/** Flink's standard distribution gives its two processes this much heap between them. */
export const flinkJvmArgs = ["-Xmx1536m"]

export interface Job {
  readonly rows: number
  readonly cached: boolean
  readonly async: boolean
  /** Absent for a SELECT. */
  readonly sinkUrl?: string
}

const customerOf = ({ cached }: Job, index: number): string => String(10_000 + (cached ? index % KEYS : index))

const orderJson = (job: Job, index: number): string =>
  `{"id":${index},"customer":"${customerOf(job, index)}","item":"Article number ${index % 977}","quantity":${index % 9},"price":${index % 500}.25}`

/** What the sink is to get. */
export const enrichedOrders = (job: Job): Array<string> =>
  Array.from(
    { length: job.rows },
    (_, index) =>
      `${orderJson(job, index).slice(0, -1)},"name":"Example Trading Company","city":"Rotterdam","active":true}`
  )

/** Writes the job's input, and gives its path. */
export const prepareOrders = (server: Nginx, job: Job): string => {
  const path = join(server.directory, `orders-${job.rows}-${job.cached}.ndjson`)
  if (!existsSync(path))
    writeFileSync(path, Array.from({ length: job.rows }, (_, index) => `${orderJson(job, index)}\n`).join(""))
  return path
}

/** Writes the job's input, and gives its script. */
export const prepareJob = (server: Nginx, job: Job): string => {
  const path = prepareOrders(server, job)
  const columns = "id BIGINT, customer STRING, item STRING, quantity INT, price DOUBLE"
  const select = `SELECT o.id, o.customer, o.item, o.quantity, o.price, c.name, c.city, c.active
    FROM Orders AS o JOIN Customers FOR SYSTEM_TIME AS OF o.proc_time AS c ON c.id = o.customer;`
  return `
    SET 'pipeline.object-reuse' = 'true';
    SET 'table.exec.async-lookup.buffer-capacity' = '${4 * IN_FLIGHT}';
    CREATE TABLE Orders (${columns}, proc_time AS PROCTIME()) WITH ('connector' = 'filesystem', 'format' = 'json', 'path' = '${path}');
    CREATE TABLE Customers (
      id STRING, name STRING, email STRING, country STRING, city STRING, tier STRING, active BOOLEAN, balance DOUBLE, visits INT
    ) WITH (
      'connector' = 'rest-lookup', 'format' = 'json', 'url' = '${server.origin}/customer', 'asyncPolling' = '${job.async}',
      ${job.cached ? "'lookup.cache' = 'PARTIAL', 'lookup.partial-cache.max-rows' = '10000'," : ""}
      'gid.connector.http.source.lookup.http-version' = 'HTTP_1_1',
      'gid.connector.http.source.lookup.request.thread-pool.size' = '${IN_FLIGHT}',
      'gid.connector.http.source.lookup.response.thread-pool.size' = '8'
    );
    ${
      job.sinkUrl === undefined
        ? select
        : `CREATE TABLE Warehouse (${columns}, name STRING, city STRING, active BOOLEAN)
           WITH ('connector' = 'http-sink', 'format' = 'json', 'url' = '${job.sinkUrl}');
           INSERT INTO Warehouse ${select}`
    }`
}
