/** Jobs often share one list of options between a lookup and a sink. Call these once the table's own are read. */
import type { OptionReader } from "@http-connector/sql"
import { lookupReference } from "./lookup.ts"
import { sinkReference } from "./sink.ts"

export const passOverSinkOptions = (options: OptionReader): void =>
  options.passOver(sinkReference, "is an option of a sink, and has no effect on a lookup table")

export const passOverLookupOptions = (options: OptionReader): void =>
  options.passOver(lookupReference, "is an option of a lookup table, and has no effect on a sink")
