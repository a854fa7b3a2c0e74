/** Turns rows into messages. */
import type { Notify } from "@http-connector/formats"
import type { KafkaSink } from "@http-connector/kafka"
import type { MetadataColumn, Row } from "@http-connector/sql"
import { nanosPerMilli } from "@http-connector/sql"
import type { Layout, Part } from "./layout.ts"

type Headers = ReadonlyMap<string | null, Uint8Array | null>

const partWriter = ({ codec, positions, isRaw }: Part, notify: Notify | undefined): ((row: Row) => KafkaSink.Bytes) => {
  const encode = codec.encoder(notify)
  return (row) => {
    const fields = positions.map((position) => row[position] ?? null)
    return isRaw && fields[0] === null ? null : encode(fields)
  }
}

const namedHeaders = (headers: Headers | null): ReadonlyMap<string, Uint8Array | null> | undefined => {
  if (headers?.has(null)) throw new Error("a header's name is NULL")
  return (headers as ReadonlyMap<string, Uint8Array | null> | null) ?? undefined
}

export const messageWriters = (
  { columns, key, value }: Layout,
  metadata: ReadonlyArray<MetadataColumn>,
  notify?: Notify
): Pick<KafkaSink.Options<Row>, "key" | "value" | "headers" | "timestamp"> => {
  const written = metadata.filter(({ virtual }) => !virtual).map((column) => column.key)
  const from = <A>(name: string, convert: (value: Row[number]) => A): ((row: Row) => A) | undefined => {
    const position = columns.length + written.indexOf(name)
    return written.includes(name) ? (row) => convert(row[position] ?? null) : undefined
  }
  return {
    key: key && partWriter(key, notify),
    value: partWriter(value, notify),
    headers: from("headers", (headers) => namedHeaders(headers as Headers | null)),
    timestamp: from("timestamp", (nanos) => (nanos === null ? undefined : Number((nanos as bigint) / nanosPerMilli)))
  }
}
