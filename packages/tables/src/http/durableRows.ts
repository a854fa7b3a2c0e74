/** Rows as a durable buffer stores them: a JSON array of the values as they are held, so that none changes. */
import type { RecordCodec } from "@http-connector/pipeline"
import type { Column, Row, SqlType, Value } from "@http-connector/sql"
import { typeName } from "@http-connector/sql"

interface Conversion {
  readonly store: (value: Value) => unknown
  readonly load: (json: unknown) => Value
}

const nullable = ({ store, load }: Conversion): Conversion => ({
  store: (value) => (value === null ? null : store(value)),
  load: (json) => (json === null ? null : load(json))
})

const tupleOf = (types: ReadonlyArray<SqlType>): Conversion => {
  const parts = types.map((type) => nullable(conversionOf(type)))
  return {
    store: (row) => parts.map(({ store }, index) => store((row as Row)[index] ?? null)),
    load: (json) => parts.map(({ load }, index) => load((json as Array<unknown>)[index]))
  }
}

const mapOf = (key: SqlType, value: SqlType): Conversion => {
  const entry = tupleOf([key, value])
  return {
    store: (map) => Array.from(map as ReadonlyMap<Value, Value>, entry.store),
    load: (json) => new Map((json as Array<unknown>).map(entry.load) as Array<[Value, Value]>)
  }
}

const conversionOf = (type: SqlType): Conversion => {
  switch (type.kind) {
    case "BIGINT":
    case "DECIMAL":
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return { store: String, load: (json) => BigInt(json as string) }
    case "FLOAT":
    case "DOUBLE":
      // As text, since JSON has no NaN or infinity and writes -0 as 0.
      return { store: (value) => (Object.is(value, -0) ? "-0" : String(value)), load: Number }
    case "BINARY":
    case "VARBINARY":
      return {
        store: (value) => Buffer.from(value as Uint8Array).toString("base64"),
        load: (json) => new Uint8Array(Buffer.from(json as string, "base64"))
      }
    case "ARRAY": {
      const { store, load } = nullable(conversionOf(type.element))
      return { store: (value) => (value as Row).map(store), load: (json) => (json as Array<unknown>).map(load) }
    }
    case "MAP":
      return mapOf(type.key, type.value)
    case "MULTISET":
      return mapOf(type.element, { kind: "INT" })
    case "ROW":
      return tupleOf(type.fields.map((field) => field.type))
    default:
      return { store: (value) => value, load: (json) => json as Value }
  }
}

export const storedRows = (columns: ReadonlyArray<Column>): RecordCodec<Row> => {
  const type: SqlType = { kind: "ROW", fields: columns }
  const { store, load } = conversionOf(type)
  return {
    label: typeName(type),
    encode: (row) => JSON.stringify(store(row)),
    decode: (text) => load(JSON.parse(text)) as Row
  }
}
