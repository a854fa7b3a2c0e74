import { optional, positiveSize, text } from "@http-connector/sql"
import { sinkPrefix } from "./reading.ts"

export const durableOptions = {
  path: optional(
    `${sinkPrefix}buffer.path`,
    text,
    "A folder in which rows are kept until they are delivered: a [durable buffer](durable-buffer.md)"
  ),
  maxBytes: optional(
    `${sinkPrefix}buffer.max-disk-size`,
    positiveSize,
    "Bytes of rows in that folder before the job stops reading. Default 1 GiB"
  )
}
