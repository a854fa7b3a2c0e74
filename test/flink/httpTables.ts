import type { Replies } from "./Case.ts"

type Options = Readonly<Record<string, string>>

/** `P.` and `L.` stand for the connector's long prefixes. */
export const withClause = (options: Options): string =>
  Object.entries(options)
    .map(
      ([key, value]) =>
        `'${key.replace(/^L\./, "P.source.lookup.").replace(/^P\./, "gid.connector.http.")}' = '${value}'`
    )
    .join(", ")

export const lookupTable = (name: string, columns: string, options: Options = {}): string =>
  `CREATE TABLE ${name} (${columns}) WITH (${withClause({ connector: "rest-lookup", url: `$URL/${name}`, format: "json", ...options })});\n`

export const sinkTable = (name: string, columns: string, options: Options = {}): string =>
  `CREATE TABLE ${name} (${columns}) WITH (${withClause({ connector: "http-sink", url: `$URL/${name}`, format: "json", ...options })});\n`

/** The table `orders`, which reads the file that `orderFile` gives. */
export const ordersTable = (columns: string): string =>
  `CREATE TABLE orders (${columns}, pt AS PROCTIME()) WITH ('connector' = 'filesystem', 'path' = '$DIR/orders.json', 'format' = 'json');\n`

export const orderFile = (rows: ReadonlyArray<object>) => ({
  "orders.json": rows.map((row) => `${JSON.stringify(row)}\n`).join("")
})

export const orderIds = (...ids: ReadonlyArray<string | null>) => orderFile(ids.map((id) => ({ id })))

export const asOf = "FOR SYSTEM_TIME AS OF o.pt"

/** Joins orders by `id` to a table that has an `id`, a `name` and any `more` columns. */
export const joinById = (join: "JOIN" | "LEFT JOIN", options: Options = {}, more = ""): string =>
  `${ordersTable("id STRING")}${lookupTable("customers", `id STRING, name STRING${more}`, options)}
  SELECT o.id AS asked, c.* FROM orders o ${join} customers ${asOf} c ON o.id = c.id`

/** Answers by the id asked for: `empty` with no body, a status code with that status, and others with a customer. */
export const customers: Replies = ({ query }) => {
  const id = query.get("id") ?? ""
  if (id === "empty") return {}
  return /^\d{3}$/.test(id)
    ? { status: Number(id), json: { id, name: "status" } }
    : { json: { id, name: `name ${id}` } }
}
