import type { Stage } from "@http-connector/formats"
import { FileError } from "@http-connector/formats"
import * as Channel from "effect/Channel"
import * as Chunk from "effect/Chunk"
import * as Stream from "effect/Stream"

/** Runs a fresh stage over each chunk in a plain loop. What it gave before a failure still comes out. */
export const runStage = <In, Out, E>(
  input: Stream.Stream<In, E>,
  makeStage: () => Stage<In, Out>,
  Failure: new (...args: never) => E
): Stream.Stream<Out, E> =>
  Stream.suspend(() => {
    type Loop = Channel.Channel<Chunk.Chunk<Out>, Chunk.Chunk<In>, E, E, unknown>
    const stage = makeStage()
    const emit = (fill: (output: Array<Out>) => void, onSuccess: Loop): Loop => {
      const output: Array<Out> = []
      let next = onSuccess
      try {
        fill(output)
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown
        next = Channel.fail(thrown)
      }
      return output.length === 0 ? next : Channel.zipRight(Channel.write(Chunk.unsafeFromArray(output)), next)
    }
    const loop: Loop = Channel.readWithCause({
      onInput: (chunk: Chunk.Chunk<In>) =>
        emit((output) => {
          for (const element of Chunk.toReadonlyArray(chunk)) stage.push(element, output)
        }, loop),
      onFailure: Channel.failCause,
      onDone: () => emit((output) => stage.end(output), Channel.void)
    })
    return Stream.fromChannel(Channel.pipeTo(Stream.toChannel(input), loop))
  })

/** Runs a stage of reading, which may throw a `FileError`. */
export const through = <In, Out>(
  input: Stream.Stream<In, FileError>,
  makeStage: () => Stage<In, Out>
): Stream.Stream<Out, FileError> => runStage(input, makeStage, FileError)
