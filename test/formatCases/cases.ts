/**
 * Bytes and what they mean. A case has `rows` or an `error`, and is warned of only if it has a `warning`. It runs
 * everywhere but in the places of `except`, which lack the option or the type that it needs, or have a case of their own.
 */
import { gzipSync } from "node:zlib"

const library = ["FileSource", "a response", "a Kafka message"]
const files = ["FileSource", "a SQL file"]
const notFiles = ["a response", "a Kafka message", "a SQL response", "a SQL Kafka message"]
const messages = ["a Kafka message", "a SQL Kafka message"]

const columns = { id: "INT", name: "STRING" }
const a = { id: 1, name: "a" }
const b = { id: 2, name: "b" }
const hex = (digits) => Buffer.from(digits, "hex")
const utf16be = (text) => Buffer.from(text, "utf16le").swap16()
const lenient = { options: { "ignore-parse-errors": true }, except: library }

const group = (shared, cases) =>
  Object.entries(cases).map(([name, own]) => ({
    name,
    columns,
    ...shared,
    ...own,
    bytes: Buffer.from(own.bytes),
    except: [...(shared.except ?? []), ...(own.except ?? [])]
  }))

const csv = group(
  { format: "csv" },
  {
    "records by position": { bytes: "1,a\n2,b\n", rows: [a, b] },
    "CRLF, CR and blank lines": { bytes: "1,a\r\n\r\n2,b\r1,a", rows: [a, b, a] },
    "quoted delimiters, quotes and line breaks": { bytes: '1,"x,""y""\r\nz"', rows: [{ id: 1, name: 'x,"y"\r\nz' }] },
    "a bare quote inside a cell": { bytes: '1,12" pipe\n2,b', rows: [{ id: 1, name: '12" pipe' }, b] },
    "1.0 for an integer": { bytes: "1.0,a", rows: [a] },
    "1.5 for an integer": { bytes: "1.5,a", error: /id.*1\.5/ },
    "text for an integer": { bytes: "1,a\nx,b", error: /id.*x/ },
    "an empty number": { bytes: ",a", rows: [{ id: null, name: "a" }] },
    "a row of NULLs": {
      columns: { x: "INT", y: "INT" },
      bytes: "1,2\n,\n",
      rows: [
        { x: 1, y: 2 },
        { x: null, y: null }
      ]
    },
    "a trailing delimiter": { bytes: "1,a,\n", rows: [a] },
    "a named delimiter": { delimiter: "|", bytes: "1|a\n2|b", rows: [a, b] },
    "too few cells": { bytes: "1,a\n2\n", error: /expected 2 \w+, got 1/ },
    "too many cells": { bytes: "1,a,x\n", error: /expected 2 \w+, got 3/ },
    "an open quote": { bytes: '1,"a\n2,b\n', error: /quote/ },
    "a header that was not announced": { bytes: "id,name\n1,a\n", error: /id.*got "id"/ },
    "a header that can be read as data": {
      columns: { name: "STRING", city: "STRING" },
      bytes: "Name,City\na,b\n",
      rows: [
        { name: "Name", city: "City" },
        { name: "a", city: "b" }
      ],
      warning: /this line looks like a header.* Set .*header.*true/
    },
    "an open quote costs one record": {
      ...lenient,
      bytes: '1,a\n9,"12 inch\n2,b\n1,a\n',
      rows: [a, b, a],
      warning: /quote/,
      skipped: 1
    },
    "a long record is skipped": {
      ...lenient,
      bytes: "1,a\n1,2,3\n4,5,6\n2,b",
      rows: [a, b],
      warning: /skipped/,
      skipped: 2
    },
    "bad values are counted": {
      ...lenient,
      bytes: "x,a\ny,b",
      rows: [
        { ...a, id: null },
        { ...b, id: null }
      ],
      warning: /id.*NULL|NULL.*id/,
      valuesMadeNull: 2
    },
    "a DECIMAL that is rounded": {
      except: library,
      columns: { d: "DECIMAL(10, 2)" },
      bytes: "1.234\n1.235",
      rows: [{ d: "1.23" }, { d: "1.24" }],
      warning: /round/
    },
    "a DECIMAL with spare zeros": {
      except: library,
      columns: { d: "DECIMAL(10, 2)" },
      bytes: "1.2300",
      rows: [{ d: "1.23" }]
    },
    "a timestamp with an offset": {
      except: library,
      columns: { t: "TIMESTAMP_LTZ(3)" },
      bytes: "2024-03-04 10:00:00+02:00",
      rows: [{ t: "2024-03-04T08:00:00.000Z" }]
    }
  }
)

const csvWithHeader = group(
  { format: "csv", header: true },
  {
    "a header": { bytes: "id,name\n1,a\n2,b\n", rows: [a, b] },
    "a header alone": { bytes: "id,name\n", rows: [], except: ["a SQL Kafka message"] },
    "a header in another case, order and spacing": { bytes: " Name , ID\na,1\n", rows: [a] },
    "a header with a further column": { bytes: "id,note,name\n1,x,a\n", rows: [a] },
    "a header with semicolons": { bytes: "id;name\n1;a\n", rows: [a] },
    "a header with tabs": { bytes: "id\tname\n1\ta\n", rows: [a] },
    "Excel's sep= line": { bytes: "sep=;\nid;name\n1;a\n", rows: [a] },
    "a title": { bytes: "Orders,\nid,name\n1,a\n", rows: [a] },
    "records above the header": {
      bytes: "2,b\nid,name\n1,a\n",
      rows: [a],
      warning: /this line looks like a record/
    },
    "a repeated header": { bytes: "id,name\n1,a\nid,name\n2,b\n", rows: [a, b] },
    "joined files with marks": { bytes: "\uFEFFid,name\n1,a\n\uFEFFid,name\n2,b\n", rows: [a, b] },
    "joined files in another order": { bytes: "id,name\n1,a\nname,id\nb,2\n", rows: [a, b] },
    "a header that names a column twice": { bytes: "id,name,id\n1,a,2\n", error: /id more than once/ },
    "a header that names no column": { bytes: "idd,nmae\n1,a\n", error: /column id\. Did you mean idd/ },
    "one line of error text": { bytes: "Error: quota exceeded", error: /header/ }
  }
)

const json = group(
  { format: "json" },
  {
    "an array": { bytes: JSON.stringify([a, b]), rows: [a, b] },
    "an indented array": { bytes: JSON.stringify([a, b], null, 2), rows: [a, b] },
    "an array with leading commas": { bytes: '[{"id":1,"name":"a"}\n,{"id":2,"name":"b"}\n]', rows: [a, b] },
    // APIs answer null for a key that they do not know. In a file it is a bad record.
    "a null element of a message": {
      bytes: JSON.stringify([a, null, b]),
      rows: [a, b],
      warning: /a null/,
      except: files
    },
    "a null element of a file": {
      bytes: JSON.stringify([a, null, b]),
      error: /expected an? (JSON )?object/,
      except: notFiles
    },
    "one object": { isOneObject: true, bytes: JSON.stringify(a), rows: [a] },
    "an object with an element on each line": {
      isOneObject: true,
      bytes: '{"id":1,"name":"a","parts":[{"id":7},\n{"id":8}]}',
      rows: [a]
    },
    "missing, null and further keys": {
      bytes: '[{"id":1,"x":2},{"id":null,"name":"b"}]',
      rows: [
        { id: 1, name: null },
        { id: null, name: "b" }
      ]
    },
    "1.0 for an integer": { bytes: '[{"id":1.0,"name":"a"}]', rows: [a] },
    "a root": {
      root: "$.data",
      bytes: JSON.stringify({ data: [a, b] }),
      rows: [a, b],
      except: ["a SQL Kafka message"]
    },
    "elements that lack the end of a wildcard root": {
      root: "$.data[*].r",
      bytes: JSON.stringify({ data: [{ r: a }, { error: "gone" }, {}, { r: b }] }),
      rows: [a, b],
      warning: /an element that has no \.r, which the root \$\.data\[\*\]\.r asks for/,
      except: ["a SQL Kafka message"]
    },
    "a wildcard root that every element has, if only as an empty list": {
      root: "$.data[*].r[*]",
      bytes: JSON.stringify({ data: [{ r: [a, b] }, { r: [] }] }),
      rows: [a, b],
      except: ["a SQL Kafka message"]
    },
    "a key in another letter case than its column": {
      isOneObject: true,
      bytes: '{"id":1,"Name":"a"}',
      rows: [{ id: 1, name: null }],
      warning: /key "Name" is not read as the column "name"/
    },
    "a key in another letter case beside the right one": {
      isOneObject: true,
      bytes: '{"id":1,"Name":"x","name":"a"}',
      rows: [a]
    },
    "rows wrapped in an object": {
      isOneObject: true,
      bytes: JSON.stringify({ data: [a] }),
      rows: [{ id: null, name: null }],
      warning: /data/
    },
    "keys in another case": { bytes: '[{"ID":1,"Nmae":"a"}]', rows: [{ id: null, name: null }], warning: /Nmae/ },
    "an object for an integer": { bytes: '[{"id":{}}]', error: /id/ },
    "a text that ends early": { isOneObject: true, bytes: '{"id":1,"name":"a', error: /JSON/ },
    "an HTML page": { bytes: "<html>Bad gateway</html>", error: /JSON/ },
    "bad values are counted": {
      ...lenient,
      bytes: '[{"id":"x","name":"a"},{"id":[],"name":"b"}]',
      rows: [
        { ...a, id: null },
        { ...b, id: null }
      ],
      warning: /id.*NULL|NULL.*id/,
      valuesMadeNull: 2
    },
    "a bad element is skipped": {
      ...lenient,
      bytes: JSON.stringify([a, 7, b]),
      rows: [a, b],
      warning: /skipped/,
      skipped: 1
    },
    "a broken object is skipped": {
      ...lenient,
      isOneObject: true,
      bytes: '{"id":}',
      rows: [],
      warning: /skipped/,
      skipped: 1
    },
    "a DECIMAL that is rounded": {
      except: library,
      columns: { d: "DECIMAL(10, 2)" },
      bytes: '[{"d":1.234},{"d":"1.235"}]',
      rows: [{ d: "1.23" }, { d: "1.24" }],
      warning: /round/
    },
    "a timestamp with an offset": {
      except: library,
      options: { "timestamp-format.standard": "ISO-8601" },
      columns: { t: "TIMESTAMP_LTZ(3)" },
      bytes: '[{"t":"2024-03-04T10:00:00+02:00"}]',
      rows: [{ t: "2024-03-04T08:00:00.000Z" }]
    }
  }
)

const ndjson = group(
  { format: "ndjson" },
  {
    "a row a line": { bytes: `${JSON.stringify(a)}\n${JSON.stringify(b)}\n`, rows: [a, b] },
    "CRLF, CR and blank lines": {
      bytes: `${JSON.stringify(a)}\r\n\r\n${JSON.stringify(b)}\r${JSON.stringify(a)}`,
      rows: [a, b, a]
    },
    "a null line of a message": { bytes: `null\n${JSON.stringify(a)}`, rows: [a], warning: /a null/, except: files },
    "a line of a message without the root": {
      root: "$.row",
      bytes: `${JSON.stringify({ row: a })}\n{"end":"timeout"}`,
      rows: [a],
      warning: /root \$\.row matches nothing/,
      except: [...files, "a SQL Kafka message"]
    },
    "a broken line": { bytes: `${JSON.stringify(a)}\n{"id":}\n`, error: /JSON/ },
    "a broken line is skipped": {
      ...lenient,
      bytes: `${JSON.stringify(a)}\n{"id":\n${JSON.stringify(b)}\n`,
      rows: [a, b],
      warning: /skipped/,
      skipped: 1
    }
  }
)

// `FileSource` has no raw format. A raw file has a record a line, so these cases have one line.
const raw = group(
  { format: "raw", columns: { s: "STRING" }, except: ["FileSource"] },
  {
    "text as it is": { bytes: ' a,"b" {', rows: [{ s: ' a,"b" {' }] },
    "blank text": { bytes: " ", rows: [], except: messages },
    "a blank message": { bytes: " ", rows: [{ s: " " }], except: ["a response", "a SQL response", "a SQL file"] },
    "Cyrillic UTF-16 without a mark": { bytes: Buffer.from("Иванов Пётр", "utf16le"), rows: [{ s: "Иванов Пётр" }] }
  }
)

// A Kafka table has no charset for CSV.
const named = (charset, digits, name) => ({
  charset,
  bytes: hex(`312c${digits}`),
  rows: [{ id: 1, name }],
  except: ["a SQL Kafka message"]
})
const greek = { id: 1, name: "αβ" }

const encodings = group(
  { format: "csv" },
  {
    "UTF-8 with a mark": { bytes: "\uFEFF1,αβ", rows: [greek] },
    "UTF-16LE with a mark": { bytes: Buffer.from("\uFEFF1,αβ", "utf16le"), rows: [greek] },
    "UTF-16BE with a mark": { bytes: utf16be("\uFEFF1,αβ"), rows: [greek] },
    "UTF-16LE without a mark": { bytes: Buffer.from("1,αβ\n", "utf16le"), rows: [greek] },
    "UTF-16BE without a mark": { bytes: utf16be("1,αβ\n"), rows: [greek] },
    "windows-1252": named("windows-1252", "80e9", "€é"),
    "windows-949": named("windows-949", "8c63b9e6", "똠방"),
    Shift_JIS: named("shift_jis", "93fa967b", "日本"),
    GB18030: named("gb18030", "d6d09439fc36", "中😀"),
    Big5: named("big5", "a4a4a4e5", "中文"),
    "bytes that are not UTF-8": { bytes: hex("312ce9e90a"), error: /not valid utf-8/i },
    gzip: { bytes: gzipSync("1,a"), rows: [a], except: notFiles },
    "gzip with padding": {
      bytes: Buffer.concat([gzipSync("1,a"), Buffer.alloc(200_000)]),
      rows: [a],
      except: notFiles
    },
    ...Object.fromEntries(
      [1, 200_000].map((zeros) => [
        `gzip with ${zeros} zeros between members`,
        {
          bytes: Buffer.concat([gzipSync("1,a\n"), Buffer.alloc(zeros), gzipSync("2,b\n")]),
          error: /gzip data is damaged/,
          except: notFiles
        }
      ])
    ),
    Parquet: { bytes: hex("50415231150415c0"), error: /Parquet/ },
    xls: { bytes: hex("d0cf11e0a1b11ae1"), error: /xls/ },
    xlsx: { bytes: hex("504b030414000600080000002100ff"), error: /xlsx/ },
    zstd: { bytes: hex("28b52ffd04584900"), error: /zstd/i },
    bzip2: { bytes: hex("425a6839314159265359ff"), error: /bz/ },
    xz: { bytes: hex("fd377a585a000004"), error: /xz/ }
  }
)

export const cases = { CSV: csv, "CSV with a header": csvWithHeader, JSON: json, NDJSON: ndjson, raw, encodings }
