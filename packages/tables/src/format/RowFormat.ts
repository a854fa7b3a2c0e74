import type { Decoder, DecoderOptions, Encoder, Framing, Notify } from "@http-connector/formats"
import type { Column, OptionReader, OptionTable, Row } from "@http-connector/sql"

/** A format with its options read, for rows of one table. */
export interface RowCodec {
  readonly contentType: string
  /** Reads one message: a response, or a Kafka key or value. Columns that `used` leaves out stay NULL, unread. */
  readonly decoder: (options: DecoderOptions, used?: ReadonlySet<number>) => Decoder<Row>
  readonly encoder: (notify?: Notify) => Encoder<Row>
  /** Of a batch for an HTTP sink. */
  readonly framing: Framing
}

export interface RowFormat {
  readonly identifier: string
  /** Keys without the format's prefix. */
  readonly options: OptionTable
  /**
   * `options` is the reader within that prefix. Throws a `ScriptProblem` for a column that the format cannot hold.
   * Unless `isBatched`, each encoded row is a whole message.
   */
  readonly codec: (columns: ReadonlyArray<Column>, options: OptionReader, isBatched?: boolean) => RowCodec
}
