import type { Decoder, DecoderOptions, Encoder, Format, Notify } from "@http-connector/formats"
import type { RowCodec } from "./RowFormat.ts"

/** Lets a lookup or a sink use a codec. Their schema is ignored: the rows and records are `Row`s. */
export const toLibraryFormat = (codec: RowCodec, used?: ReadonlySet<number>): Format.Format => ({
  contentType: codec.contentType,
  decoder: <A>(_schema: unknown, options: DecoderOptions) => codec.decoder(options, used) as Decoder<A>,
  encoder: <A>(_schema: unknown, notify?: Notify) => codec.encoder(notify) as Encoder<A>,
  framing: () => codec.framing
})
