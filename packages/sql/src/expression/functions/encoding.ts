import { createHash } from "node:crypto"
import type { Charset } from "@http-connector/formats"
import { charset } from "../../options/charset.ts"
import { BYTES, type SqlType, STRING, type Value } from "../../types/SqlType.ts"
import { fail } from "../CallSite.ts"
import { utf8Bytes } from "../casts.ts"
import { quoted } from "../coerce.ts"
import { compiled } from "../compiled.ts"
import {
  bytes,
  type FunctionTable,
  integer,
  long,
  optional,
  type Parameter,
  type Signature,
  scalar,
  scalarAt,
  signature,
  text
} from "../Signature.ts"

const digest = (algorithm: string, value: string | Uint8Array): string =>
  createHash(algorithm).update(value).digest("hex")
const hash = (algorithm: string): ReadonlyArray<Signature> =>
  [text, bytes].map((input) => scalar([input], STRING, (value: string | Uint8Array) => digest(algorithm, value)))

const withCharset = (input: Parameter, type: SqlType, convert: (charset: Charset, value: never) => Value): Signature =>
  signature([input, text], ([value, name], call) =>
    compiled(type, [value], name, call, (source, reject) => {
      const known = charset.parse(source) ?? reject(`Unknown charset ${quoted(source)}. Use ${charset.example}`)
      return (given) => {
        try {
          return convert(known, given)
        } catch {
          return fail(call, `${call.name} got a value that is not valid in ${known.name}`)
        }
      }
    })
  )

const urlDecode = (value: string): string | null => {
  try {
    return decodeURIComponent(value.replaceAll("+", " "))
  } catch {
    return null
  }
}

// `URL` would normalise the parts, and Flink gives them as they are written.
const urlSyntax =
  /^(?<PROTOCOL>[A-Za-z][\w+.-]*):(?:\/\/(?<AUTHORITY>(?:(?<USERINFO>[^/?#@]*)@)?(?<HOST>\[[^\]]*\]|[^/?#:@]*)(?::\d*)?)|(?=\/[^/]))(?<FILE>(?<PATH>(?:\/[^?#]*)?)(?:\?(?<QUERY>[^#]*))?)(?:#(?<REF>.*))?$/s

const urlPart = (url: string, part: string, key?: string): string | null => {
  const parts = urlSyntax.exec(url.trim())?.groups
  const found = parts?.[part] ?? (parts !== undefined && part === "HOST" ? "" : null)
  if (key === undefined) return part === "PROTOCOL" ? (found?.toLowerCase() ?? null) : found
  const pair = part === "QUERY" ? found?.split("&").find((entry) => entry.startsWith(`${key}=`)) : undefined
  return pair?.slice(key.length + 1) ?? null
}

const unsigned = (radix: number): Signature =>
  scalar([long], STRING, (value: bigint) => BigInt.asUintN(64, value).toString(radix).toUpperCase())

const base64Syntax = /^[A-Za-z\d+/]*={0,2}$/

export const encodingFunctions: FunctionTable = {
  TO_BASE64: [text, bytes].map((input) =>
    scalar([input], STRING, (value: string) => Buffer.from(value).toString("base64"))
  ),
  FROM_BASE64: scalarAt(
    [text],
    STRING,
    (call) => (value: string) =>
      base64Syntax.test(value) ? Buffer.from(value, "base64").toString() : fail(call, `${quoted(value)} is not Base64`)
  ),
  HEX: [unsigned(16), scalar([text], STRING, (value: string) => Buffer.from(value).toString("hex").toUpperCase())],
  BIN: unsigned(2),
  URL_ENCODE: scalar([text], STRING, (value: string) => new URLSearchParams([["", value]]).toString().slice(1)),
  URL_DECODE: scalar([text], STRING, urlDecode),
  PARSE_URL: scalar([text, text, optional(text)], STRING, urlPart),
  ENCODE: withCharset(text, BYTES, ({ encode }, value: string) => {
    const encoded = encode(value)
    return typeof encoded === "string" ? utf8Bytes(encoded) : Uint8Array.from(encoded)
  }),
  DECODE: withCharset(bytes, STRING, ({ decode }, value: Uint8Array) => decode(value)),
  MD5: hash("md5"),
  SHA1: hash("sha1"),
  SHA224: hash("sha224"),
  SHA256: hash("sha256"),
  SHA384: hash("sha384"),
  SHA512: hash("sha512"),
  SHA2: [text, bytes].map((input) =>
    scalarAt(
      [input, integer],
      STRING,
      (call) => (value: string | Uint8Array, bits: number) =>
        [224, 256, 384, 512].includes(bits)
          ? digest(`sha${bits}`, value)
          : fail(call, "SHA2 takes 224, 256, 384 or 512 bits")
    )
  )
}
