import { csvFormat } from "./csv.ts"
import { jsonFormat } from "./json.ts"
import type { RowFormat } from "./RowFormat.ts"
import { rawFormat } from "./raw.ts"

export const builtInFormats: ReadonlyArray<RowFormat> = [jsonFormat, csvFormat, rawFormat]
