import { OptionReader } from "../../../sql/src/options/OptionReader.ts"
import { columnsOf } from "../../../sql/test/types/arbitraries.ts"

export const readerOf = (options) =>
  OptionReader.of(
    Object.entries(options).map(([key, value]) => ({ key, value })),
    undefined,
    () => {}
  )

export const payloadOf = (content) => ({ body: Buffer.from(content), text: () => Buffer.from(content).toString() })

/** `types` is a list of columns, or an object from name to type. */
export const tableIn =
  (format) =>
  (types, options = {}) => {
    const reader = readerOf(options)
    const codec = format.codec(Array.isArray(types) ? types : columnsOf(types), reader)
    reader.finish()
    return {
      codec,
      read: (content, shape = {}, used = undefined) =>
        codec.decoder({ result: "single", ...shape }, used)(payloadOf(content)),
      write: codec.encoder()
    }
  }
