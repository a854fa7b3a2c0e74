import { Format } from "@http-connector/formats"
import { Schema as S } from "effect"
import { describe, expect, it } from "vitest"
import { read } from "./payload.ts"

describe.each([
  ["JSON", Format.json(), '{"d":"25/11/2024","key":"k"}'],
  ["CSV", Format.csv(), "25/11/2024,k"]
])("a bad date in %s", (_, format, body) => {
  it.each([S.Date, S.NullOr(S.Date), S.DateTimeUtc])("is named (%#)", (d) =>
    expect(() => read(format, S.Struct({ d, key: S.String }), body)).toThrow(/\$\.d: .*25\/11\/2024/)
  )

  it("is not shown by a schema that holds a secret", () =>
    expect(() => read(format, S.Struct({ d: S.Date, key: S.Redacted(S.String) }), body)).toThrow(
      /\$\.d: expected a valid Date, got a string$/
    ))
})
