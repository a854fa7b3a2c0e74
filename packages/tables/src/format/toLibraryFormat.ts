import type { Decoder, DecoderOptions, Encoder, Format, Notify } from "@http-connector/formats"
import type { Progress } from "@http-connector/sql"
import type { RowCodec } from "./RowFormat.ts"

/**
 * Lets a lookup or a sink use a codec. Their schema is ignored: the rows and records are `Row`s. They log the
 * format's notices, and `progress` counts them.
 */
export const toLibraryFormat = (codec: RowCodec, used?: ReadonlySet<number>, progress?: Progress): Format.Format => ({
  contentType: codec.contentType,
  decoder: <A>(_schema: unknown, options: DecoderOptions) => {
    const notify: Notify = (notice) => {
      progress?.countNotice(notice)
      options.notify?.(notice)
    }
    return codec.decoder({ ...options, notify }, used) as Decoder<A>
  },
  encoder: <A>(_schema: unknown, notify?: Notify) => codec.encoder(notify) as Encoder<A>,
  framing: () => codec.framing
})
