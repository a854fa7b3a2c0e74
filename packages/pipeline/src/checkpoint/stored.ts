/** Between a position and the JSON that a store keeps. */
import { astOf, messageOf, type SchemaOf } from "@http-connector/formats"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { CheckpointError, startOver } from "./CheckpointError.ts"

const schemaFor = <A>(schema: SchemaOf<A>): Schema.Schema<A, unknown> => Schema.make(astOf(schema))

export const toStored = <A>(schema: SchemaOf<A>, value: A): Effect.Effect<unknown, CheckpointError> =>
  Effect.mapError(
    Schema.encode(schemaFor(schema))(value),
    (error) => new CheckpointError({ reason: "Storage", message: `A position cannot be stored: ${messageOf(error)}` })
  )

export const fromStored = <A>(schema: SchemaOf<A>, stored: unknown): Effect.Effect<A | undefined, CheckpointError> =>
  stored === undefined
    ? Effect.succeed(undefined)
    : Effect.mapError(
        Schema.decodeUnknown(schemaFor(schema))(stored),
        () =>
          new CheckpointError({
            reason: "OtherJob",
            message: `The checkpoint is of another kind of source. ${startOver}`
          })
      )
