import { once } from "node:events"
import * as http from "node:http"
import * as net from "node:net"
import * as tls from "node:tls"
import { TransportError } from "../../http/HttpTransport.ts"
import { asUnreachable, failure, failureByCode, socketFailure } from "../failures.ts"
import { type Address, addressOf, type ProxyServer } from "./proxy.ts"
import type { NodeSettings } from "./settings.ts"
import type { TlsSettings } from "./tls.ts"

/** How one origin is reached. */
export interface Route {
  readonly origin: string
  readonly target: Address
  readonly proxy: ProxyServer | undefined
  /** The proxy, when it is sent whole requests to pass on rather than asked for a tunnel. */
  readonly forwarder: ProxyServer | undefined
  /** Offered in the handshake, or taken for granted without TLS. */
  readonly http2: boolean
}

export const routeTo = (origin: string, settings: NodeSettings): Route => {
  const target = addressOf(new URL(origin))
  const proxy = settings.proxy.serverFor(target)
  const http2 = target.secure ? settings.http2 !== false : settings.http2 === "prior-knowledge"
  return { origin, target, proxy, forwarder: target.secure || http2 ? undefined : proxy, http2 }
}

const tcpKeepAliveMillis = 60_000

// Whoever waits on a socket hears of its errors; this covers the moments between two owners.
const ignore = (): void => {}

const readBuffer = Buffer.allocUnsafeSlow(64 * 1024)

/** Left alone, Node allocates 64 KiB for each read and then an `ArrayBuffer` of its own, however small the answer. */
const connectForSmallReads = (options: net.TcpNetConnectOpts): net.Socket => {
  const callback = (length: number): boolean => socket.push(Buffer.from(readBuffer.subarray(0, length)))
  const socket: net.Socket = net.connect({ ...options, onread: { buffer: readBuffer, callback } })
  return socket
}

/** Opens one socket along a route: TCP, then a proxy's tunnel, then TLS. */
export class Dial {
  readonly #aborter = new AbortController()
  readonly #sockets: Array<net.Socket> = []
  readonly #tls: TlsSettings

  constructor(settings: TlsSettings) {
    this.#tls = settings
  }

  /** Rejects with a `TransportError`. `serverName` comes from a `Host` header that the user set. */
  async open(route: Route, serverName: string | undefined): Promise<net.Socket> {
    const { target, proxy } = route
    // TLS and HTTP/2 read from the socket's handle themselves.
    const connect = target.secure || route.http2 ? net.connect : connectForSmallReads
    try {
      const socket = proxy === undefined ? await this.#connect(target, connect) : await this.#throughProxy(proxy, route)
      if (!target.secure) return socket
      return await this.#secure(socket, serverName ?? target.hostname, route.http2 ? ["h2", "http/1.1"] : ["http/1.1"])
    } catch (thrown) {
      this.#destroySockets()
      throw asUnreachable(socketFailure(this.#aborter.signal.reason ?? thrown))
    }
  }

  abort(reason: TransportError): void {
    this.#aborter.abort(reason)
    this.#destroySockets()
  }

  #destroySockets(): void {
    for (const socket of this.#sockets.toReversed()) socket.destroy()
  }

  async #ready(socket: net.Socket, event: string): Promise<net.Socket> {
    this.#sockets.push(socket.on("error", ignore))
    await once(socket, event, { signal: this.#aborter.signal })
    return socket
  }

  #connect({ hostname, port }: Address, connect: (options: net.TcpNetConnectOpts) => net.Socket): Promise<net.Socket> {
    const socket = connect({ host: hostname, port }).setNoDelay(true).setKeepAlive(true, tcpKeepAliveMillis)
    return this.#ready(socket, "connect")
  }

  async #secure(socket: net.Socket, host: string, protocols: Array<string>): Promise<net.Socket> {
    const secured = tls.connect({
      socket,
      host,
      ...(net.isIP(host) === 0 && { servername: host }),
      secureContext: this.#tls.context(),
      rejectUnauthorized: this.#tls.verify,
      ALPNProtocols: protocols
    })
    // A TLS 1.3 server refuses a client's certificate after the handshake. Node reports that but leaves the socket
    // open, and the close that follows would hide the cause.
    secured.once("error", (error) => secured.destroy(error))
    try {
      return await this.#ready(secured, "secureConnect")
    } catch (thrown) {
      throw failureByCode(thrown, secured.authorizationError ? "Tls" : "Connection")
    }
  }

  async #throughProxy(proxy: ProxyServer, route: Route): Promise<net.Socket> {
    try {
      const plain = await this.#connect(proxy, net.connect)
      const socket = proxy.secure ? await this.#secure(plain, proxy.hostname, ["http/1.1"]) : plain
      if (route.forwarder === undefined) await this.#tunnel(socket, proxy, route.target)
      return socket
    } catch (thrown) {
      const { reason, message } = thrown instanceof TransportError ? thrown : failureByCode(thrown)
      throw failure(reason, `at the proxy: ${message}`)
    }
  }

  async #tunnel(socket: net.Socket, proxy: ProxyServer, { hostname, port }: Address): Promise<void> {
    const authority = `${net.isIPv6(hostname) ? `[${hostname}]` : hostname}:${port}`
    const headers = { host: authority, connection: "keep-alive", ...proxy.headers }
    const request = http.request({ method: "CONNECT", path: authority, headers, createConnection: () => socket })
    const answer = await once(request.on("error", ignore).end(), "connect", { signal: this.#aborter.signal })
    const [{ statusCode = 0 }, , early] = answer as [http.IncomingMessage, net.Socket, Buffer]
    if (statusCode < 200 || statusCode > 299) {
      const hint = statusCode === 407 ? "; check the proxy's credentials" : ""
      throw failure("Connection", `the tunnel was refused with status ${statusCode}${hint}`)
    }
    if (early.length > 0) socket.unshift(early)
  }
}
