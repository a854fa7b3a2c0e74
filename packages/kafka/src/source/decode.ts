import { decodeText, Format, messageOf } from "@http-connector/formats"
import { KafkaDecodeError } from "../errors.ts"
import type { KafkaRecord } from "../KafkaRecord.ts"
import type { Decoding, StreamOptions } from "./options.ts"

/** Throws a `KafkaDecodeError`. */
export type RecordDecoder<Value, Key> = (record: KafkaRecord) => KafkaRecord<Value, Key>

const compilePart = <A>(part: "key" | "value", decoding?: Decoding<A>): ((record: KafkaRecord) => A | null) => {
  if (decoding === undefined) return (record) => record[part] as A | null
  const format = decoding.format ?? Format.json()
  const decode = format.decoder(decoding.schema, { result: "single" })
  return ({ topic, partition, offset, [part]: body }) => {
    if (body === null) return null
    try {
      return decode({ body, text: () => decodeText(body, format.contentType) })[0] ?? null
    } catch (thrown) {
      throw new KafkaDecodeError({ topic, partition, offset, part, problem: messageOf(thrown) })
    }
  }
}

export const compileDecoder = <Value, Key>(options: StreamOptions<Value, Key>): RecordDecoder<Value, Key> => {
  if (options.key === undefined && options.value === undefined) return (record) => record as KafkaRecord<Value, Key>
  const key = compilePart("key", options.key)
  const value = compilePart("value", options.value)
  return (record) => ({ ...record, key: key(record), value: value(record) })
}
