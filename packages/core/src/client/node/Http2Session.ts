import * as http2 from "node:http2"
import type { Socket } from "node:net"
import type { HttpRequest } from "../../http/HttpRequest.ts"
import type { TransportError } from "../../http/HttpTransport.ts"
import type { Deadlines } from "../../runtime/Deadlines.ts"
import { neverHasBody } from "../answer.ts"
import { failure } from "../failures.ts"
import { Liveness } from "./Liveness.ts"

/** Undici's handler form with raw headers, which both protocols report to. */
export interface ResponseHandler {
  /** Set before the request is aborted for that reason. */
  readonly timedOut: boolean
  /** The request is about to be written. */
  onConnect(abort: () => void): void
  onResponseStarted(): void
  onHeaders(status: number, headers: Array<string | Buffer>): boolean
  onData(chunk: Buffer): boolean
  onComplete(): void
  onError(error: Error): void
}

const { NGHTTP2_CANCEL, NGHTTP2_NO_ERROR, NGHTTP2_REFUSED_STREAM } = http2.constants
const maxStreams = 100
// In megabytes. Node counts bodies that wait to be sent against it, and refuses responses once it is passed. The
// connectors bound what is in flight themselves.
const maxSessionMemory = 1_000_000

const rawHeadersOf = (headers: http2.IncomingHttpHeaders): Array<string> =>
  Object.entries(headers).flatMap(([name, values = []]) =>
    name.startsWith(":") ? [] : [values].flat().flatMap((value) => [name, value])
  )

const connectionLost = (): Error => Object.assign(new Error("the HTTP/2 connection closed"), { code: "ECONNRESET" })

/**
 * Node ends a stream that was reset without an error code, or whose connection closed, just as it ends a whole one.
 * They differ only at the moment the end is pushed: the stream that was cut off is closed by then.
 */
const onEndOfResponse = (stream: http2.ClientHttp2Stream, listener: () => void): void => {
  const { push } = stream
  stream.push = (chunk: unknown, encoding?: BufferEncoding): boolean => {
    if (chunk === null && !stream.closed && !stream.destroyed) listener()
    return push.call(stream, chunk, encoding)
  }
}

/**
 * HTTP/2 on one socket, by Node's own client. Undici 7 answers a graceful GOAWAY, which servers send routinely, by
 * cutting off the requests in flight and sending them again; here they finish.
 */
export class Http2Session {
  readonly #session: http2.ClientHttp2Session
  readonly #liveness: Liveness
  readonly #retire: () => void
  #error: Error | undefined

  /** `onCapacity` hears how many requests the server takes at once, and zero when it takes no more. */
  constructor(origin: string, socket: Socket, deadlines: Deadlines, onCapacity: (streams: number) => void) {
    this.#retire = () => onCapacity(0)
    this.#liveness = new Liveness(deadlines, (onPong) => this.#ping(onPong), this.#retire)
    this.#session = http2
      .connect(origin, { createConnection: () => socket, maxSessionMemory, settings: { enablePush: false } })
      .once("remoteSettings", ({ maxConcurrentStreams = maxStreams }: http2.Settings) =>
        onCapacity(Math.max(1, Math.min(maxConcurrentStreams, maxStreams)))
      )
      .on("error", (error) => {
        this.#error = error
      })
      .on("goaway", this.#retire)
      .on("close", this.#retire)
  }

  dispatch(request: HttpRequest, handler: ResponseHandler): void {
    const stream = this.#open(request)
    if (stream instanceof Error) {
      handler.onError(stream)
      return
    }
    const liveness = this.#liveness
    let lastSign = liveness.signs
    let responded = false
    let ended = false
    let completed = false
    let missingBytes = 0
    let streamError: Error | undefined
    stream.on("response", (headers) => {
      const status = headers[":status"] ?? 0
      lastSign = ++liveness.signs
      responded = true
      if (request.method !== "HEAD" && !neverHasBody(status)) missingBytes = Number(headers["content-length"] ?? 0)
      handler.onResponseStarted()
      handler.onHeaders(status, rawHeadersOf(headers))
    })
    stream.on("data", (chunk: Buffer) => {
      lastSign = ++liveness.signs
      missingBytes -= chunk.length
      handler.onData(chunk)
    })
    onEndOfResponse(stream, () => {
      ended = true
    })
    stream.on("end", () => {
      completed = responded && ended && missingBytes <= 0
      if (completed) handler.onComplete()
    })
    stream.on("error", (error) => {
      streamError = error
    })
    stream.on("close", () => {
      if (!completed) handler.onError(this.#whyClosed(stream, streamError))
    })
    handler.onConnect(() => {
      stream.close(NGHTTP2_CANCEL)
      // After a whole timeout without a sign of life, the retry cannot wait for the answer to a PING.
      if (handler.timedOut && liveness.signs === lastSign) this.#retire()
      else liveness.doubt()
    })
    if (request.body !== undefined && !stream.closed) stream.end(request.body)
  }

  destroy(reason: TransportError): void {
    this.#error = reason
    this.#liveness.stop()
    this.#session.destroy(reason, NGHTTP2_NO_ERROR)
  }

  #ping(onPong: () => void): void {
    if (!this.#session.destroyed) this.#session.ping((error) => error === null && onPong())
  }

  #open({ method, path, headers: { host, ...headers }, body }: HttpRequest): http2.ClientHttp2Stream | Error {
    if (this.#session.closed || this.#session.destroyed) return connectionLost()
    const all: http2.OutgoingHttpHeaders = { ":method": method, ":path": path, ...headers }
    if (host !== undefined) all[":authority"] = host
    if (body !== undefined) all["content-length"] = Buffer.byteLength(body)
    try {
      return this.#session.request(all, { endStream: body === undefined })
    } catch {
      return failure("InvalidRequest", "the request is not valid HTTP/2")
    }
  }

  #whyClosed(stream: http2.ClientHttp2Stream, streamError: Error | undefined): Error {
    if (stream.rstCode === NGHTTP2_REFUSED_STREAM) return connectionLost()
    if (this.#session.destroyed || this.#session.closed) return this.#error ?? streamError ?? connectionLost()
    return failure("Connection", `the server reset the HTTP/2 stream with code ${stream.rstCode}`)
  }
}
