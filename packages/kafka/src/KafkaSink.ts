/** Writes to Kafka topics. */
import type { ConfigurationError } from "@http-connector/formats"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Sink from "effect/Sink"
import type { KafkaDeliveryError, KafkaError, KafkaReport } from "./errors.ts"
import { openKafkaSink, type RunEnd } from "./sink/open.ts"
import type { Options } from "./sink/options.ts"

export type { Bytes, Options } from "./sink/options.ts"

/** It may be run many times. A run ends when all its records are acknowledged, also if its stream fails. */
export type KafkaSink<A> = Sink.Sink<KafkaReport, A, never, KafkaDeliveryError<A>>

const logUndelivered = ({ undelivered, isCutOff }: RunEnd): Effect.Effect<void> =>
  isCutOff && undelivered > 0
    ? Effect.logError(
        `The Kafka sink was interrupted with ${undelivered} record${undelivered === 1 ? "" : "s"} undelivered`
      )
    : Effect.void

/** Connects, and checks that the topic exists. The sink works until the scope closes. */
export const make = <A>(
  options: Options<A>
): Effect.Effect<KafkaSink<A>, KafkaError | ConfigurationError, Scope.Scope> => openKafkaSink(options, logUndelivered)
