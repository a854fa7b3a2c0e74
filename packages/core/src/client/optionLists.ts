import type { OptionList } from "@http-connector/formats"
import type { ProxyOptions } from "./node/proxy.ts"
import type { NodeOptions } from "./node/settings.ts"
import type { TlsOptions } from "./node/tls.ts"
import type { SharedOptions } from "./SharedSettings.ts"

const proxy: OptionList<ProxyOptions> = { url: true, username: true, password: true, noProxy: true }

const tls: OptionList<TlsOptions> = {
  ca: true,
  cert: true,
  key: true,
  pkcs12: true,
  passphrase: true,
  allowSelfSigned: true
}

export const sharedOptionList: OptionList<SharedOptions> = { headers: true, maxRedirects: true }

export const nodeOptionList: OptionList<NodeOptions> = {
  ...sharedOptionList,
  proxy,
  tls,
  connectTimeout: true,
  responseTimeout: true,
  bodyTimeout: true,
  maxConnections: true,
  maxConnectionsPerHost: true,
  connectionLifetime: true,
  idleTimeout: true,
  http2: true
}
