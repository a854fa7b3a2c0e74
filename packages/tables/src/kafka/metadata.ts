import type { KafkaRecord } from "@http-connector/kafka"
import { BYTES, nanosPerMilli, type SqlType, STRING, type Value } from "@http-connector/sql"

interface KafkaMetadata {
  readonly type: SqlType
  readonly writable?: boolean
  readonly read: (record: KafkaRecord) => Value
}

export const kafkaMetadata: Readonly<Record<string, KafkaMetadata>> = {
  topic: { type: STRING, read: ({ topic }) => topic },
  partition: { type: { kind: "INT" }, read: ({ partition }) => partition },
  offset: { type: { kind: "BIGINT" }, read: ({ offset }) => offset },
  "leader-epoch": { type: { kind: "INT" }, read: ({ leaderEpoch }) => leaderEpoch },
  timestamp: {
    type: { kind: "TIMESTAMP_LTZ", precision: 3 },
    writable: true,
    read: ({ timestamp }) => BigInt(timestamp) * nanosPerMilli
  },
  "timestamp-type": { type: STRING, read: ({ timestampType }) => timestampType },
  // Of a repeated name the last counts, as in Flink.
  headers: { type: { kind: "MAP", key: STRING, value: BYTES }, writable: true, read: ({ headers }) => new Map(headers) }
}
