import { describe, expect, it } from "vitest"
import { check, P, reading, refusal, writing } from "./setup.ts"

const keyed = { "key.format": "json", "key.fields": "id" }

describe("a Kafka table's plan", () => {
  it("shows topics, brokers, key, range and group", () => {
    const { plan, notes } = check(
      reading({
        ...keyed,
        topic: "orders;refunds",
        "scan.startup.mode": "specific-offsets",
        "scan.startup.specific-offsets": "partition:0,offset:9007199254740993; partition:1,offset:7",
        "scan.bounded.mode": "timestamp",
        "scan.bounded.timestamp-millis": 1000
      })
    )
    expect(plan).toContain("json from Kafka topic orders, refunds")
    expect(plan).toContain("brokers: 127.0.0.1:9092")
    expect(plan).toContain("key: json of id")
    expect(plan).toContain("from offset 9007199254740993 of partition 0, offset 7 of partition 1 to timestamp 1000")
    expect(plan).toContain("group workers")
    expect(notes).toEqual([])
  })

  it("needs no group when it reads no group offsets, or writes", () => {
    const noGroup = { [`${P}group.id`]: undefined }
    expect(check(reading({ ...noGroup, "scan.startup.mode": "earliest-offset" })).plan).toContain("commits nothing")
    expect(check(writing(noGroup)).plan).toContain("json to Kafka topic orders")
  })

  it.each([
    [{ [`${P}linger.ms`]: 5 }, "'properties.linger.ms': it has no effect"],
    [{ [`${P}client-id`]: "a" }, "it has no effect. Did you mean client.id?"],
    [{ [`${P}sasl.mechanism`]: "PLAIN" }, "no effect while 'properties.security.protocol' is PLAINTEXT"],
    [{ [`${P}ssl.truststore.location`]: "ca.pem" }, "no effect while 'properties.security.protocol' is PLAINTEXT"],
    [{ "scan.startup.timestamp-millis": 5 }, "no effect while 'scan.startup.mode' is group-offsets"],
    [{ "sink.parallelism": 2 }, "start the job several times"]
  ])("notes %j", (options, note) => {
    expect(check(reading(options)).notes).toEqual([expect.stringContaining(note)])
  })
})

describe("a Kafka table is refused", () => {
  it.each([
    [{ topic: undefined }, "'topic' or 'topic-pattern' is required"],
    [{ topic: "a,b" }, "expected topic names a;b, got 'a,b'"],
    [{ "topic-pattern": "a.*" }, "'topic-pattern': give either it or 'topic'"],
    [{ topic: undefined, "topic-pattern": "a(" }, "is not a valid regular expression"],
    [{ [`${P}bootstrap.servers`]: undefined }, "'properties.bootstrap.servers' is required"],
    [{ [`${P}bootstrap.servers`]: "localhost" }, "'properties.bootstrap.servers': expected host:port"],
    [{ [`${P}group.id`]: undefined }, "'properties.group.id' is required while 'scan.startup.mode' is group-offsets"],
    [{ [`${P}group.id`]: " " }, "'properties.group.id': expected the name"],
    [{ [`${P}heartbeat.interval.ms`]: 45000 }, "'properties.heartbeat.interval.ms': expected less than"],
    [{ [`${P}compression.type`]: "zstd" }, "expected none, gzip, snappy or lz4"],
    [{ format: undefined }, "'format' or 'value.format' is required"],
    [{ format: "avro" }, "unknown format 'avro'"],
    [{ "value.format": "json" }, "'value.format': give either it or 'format'"],
    [{ "value.json.ignore-parse-errors": true }, "Unknown option 'value.json.ignore-parse-errors'"],
    [{ "key.format": "json" }, "'key.format': it needs 'key.fields'"],
    [{ "key.fields": "id" }, "'key.fields': it needs 'key.format'"],
    [{ ...keyed, "key.fields": "idd" }, "no physical column idd. Did you mean id?"],
    [{ ...keyed, "key.fields": "id,name" }, "Separate the names with ;"],
    [{ ...keyed, "key.fields": "id;id" }, "id is listed twice"],
    [{ ...keyed, "key.fields-prefix": "k_" }, "it needs 'value.fields-include' = 'EXCEPT_KEY'"],
    [{ ...keyed, "key.fields-prefix": "k_", "value.fields-include": "EXCEPT_KEY" }, "id does not start with"],
    [{ "scan.startup.mode": "timestamp" }, "it needs 'scan.startup.timestamp-millis'"],
    [{ "scan.bounded.mode": "specific-offsets" }, "it needs 'scan.bounded.specific-offsets'"],
    [{ "scan.startup.specific-offsets": "partition:0" }, "expected offsets, such as partition:0,offset:42"],
    [{ "scan.startup.specific-offsets": "partition:0,offset:1;partition:0,offset:2" }, "expected offsets"],
    [{ "scan.startup.mod": "timestamp" }, "Did you mean 'scan.startup.mode'?"]
  ])("as a source with %j", (options, problem) => {
    expect(refusal(reading(options))).toContain(problem)
  })

  it.each([
    [{ "sink.delivery-guarantee": "exactly-once" }, "exactly-once is not supported"],
    [{ "sink.semantic": "exactly-once" }, "'sink.semantic': exactly-once is not supported"],
    [{ "sink.partitioner": "com.example.Mine" }, "expected default, fixed or round-robin"],
    [{ topic: "a;b" }, "a sink takes one topic"],
    [{ topic: undefined, "topic-pattern": "a.*" }, "a sink needs 'topic' instead"]
  ])("as a sink with %j", (options, problem) => {
    expect(refusal(writing(options))).toContain(problem)
  })

  it("as a sink that overwrites, or writes an offset", () => {
    expect(refusal(writing({}, undefined, "OVERWRITE"))).toContain("cannot be overwritten")
    expect(refusal(writing({}, "`offset` BIGINT METADATA, name STRING"))).toContain("mark it VIRTUAL")
  })
})
