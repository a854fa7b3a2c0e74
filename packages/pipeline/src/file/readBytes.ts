import { createReadStream } from "node:fs"
import { pipeline, Readable } from "node:stream"
import { createGunzip } from "node:zlib"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { FileError, inputName, onFile, systemError } from "../FileError.ts"

export interface InputFile {
  /** `-` is standard input. */
  readonly path: string
  /** Bytes past this size are left unread, so that a job never reads what it appends. Fewer are an error. */
  readonly size?: number | undefined
}

const chunkBytes = 64 * 1024

const claimed = new WeakSet<Readable>()

const openReadable = ({ path, size }: InputFile): Readable => {
  if (size === 0) return Readable.from([])
  if (path !== "-") return createReadStream(path, { highWaterMark: chunkBytes, end: (size ?? Infinity) - 1 })
  if (claimed.has(process.stdin)) throw new FileError({ file: inputName(path), problem: "can be read only once" })
  claimed.add(process.stdin)
  return process.stdin
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b

/** A file that was cut short after it was listed must not pass for a whole one. */
async function* toListedSize(readable: Readable, { path, size = 0 }: InputFile): AsyncGenerator<Buffer, void> {
  let read = 0
  for await (const chunk of readable as AsyncIterable<Buffer>) {
    read += chunk.length
    yield chunk
  }
  if (read >= size) return
  throw new FileError({ file: path, problem: `ended after ${read} of its ${size} bytes: it changed while being read` })
}

async function* decompressed(rest: AsyncGenerator<Buffer, void>): AsyncGenerator<Buffer, void> {
  let head = Buffer.alloc(0)
  while (head.length < 2) {
    const next = await rest.next()
    if (next.done) break
    head = Buffer.concat([head, next.value])
  }
  async function* whole(): AsyncGenerator<Buffer, void> {
    if (head.length > 0) yield head
    yield* rest
  }
  // The pipeline's errors surface through the stream that it returns.
  yield* isGzip(head) ? pipeline(whole, createGunzip({ chunkSize: chunkBytes }), () => {}) : whole()
}

/** A file's bytes as they arrive. Gzip is known by its first bytes, whatever the name, and is decompressed. */
export const readBytes = (input: InputFile): Stream.Stream<Buffer, FileError> => {
  const file = inputName(input.path)
  const open = Effect.try({ try: () => openReadable(input), catch: (thrown) => systemError(file, thrown) })
  return Stream.flatMap(
    Stream.acquireRelease(open, (readable) => Effect.sync(() => readable.destroy())),
    (readable) =>
      Stream.unfoldEffect(decompressed(toListedSize(readable, input)), (chunks) =>
        Effect.map(
          onFile(file, () => chunks.next()),
          (next) => (next.done ? Option.none() : Option.some([next.value, chunks] as const))
        )
      )
  )
}
