import { readFileSync } from "node:fs"
import { type HttpClientLayer, resolveTls } from "@http-connector/core"
import { boolean, type OptionSpec, optional, text } from "@http-connector/sql"
import * as Redacted from "effect/Redacted"
import { checked, requireWith, type SettingsContext } from "./reading.ts"

const security = "http.security."

export const tlsOptions = {
  ca: optional(`${security}cert.server`, text, "Comma-separated certificate files, trusted besides the system's"),
  allowSelfSigned: optional(
    `${security}cert.server.allowSelfSigned`,
    boolean,
    "Turns off all checks of the server's certificate and name"
  ),
  cert: optional(`${security}cert.client`, text, "The client's certificate for mutual TLS, PEM or DER"),
  key: optional(`${security}key.client`, text, "Its PKCS#8 key, PEM or DER", { secret: true }),
  keyPassword: optional(`${security}key.client.password`, text, "Opens an encrypted key", { secret: true }),
  store: optional(`${security}keystore.path`, text, "A PKCS#12 store with the client's key and trusted certificates"),
  storePassword: optional(`${security}keystore.password`, text, "Opens the store", { secret: true }),
  storeType: optional(`${security}keystore.type`, text, "No effect", {
    note: "has no effect: a store's content tells its type"
  })
}

const javaStoreMarks = ["feedfeed", "cececece"]

/** By content, since keytool has written PKCS#12 under the name .jks since Java 9. */
export const isJavaStore = (path: string): boolean => {
  try {
    return javaStoreMarks.includes(readFileSync(path).toString("hex", 0, 4))
  } catch {
    return false
  }
}

const shellWord = (word: string): string => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

export const conversionOf = (path: string, certificates: OptionSpec<unknown>): string =>
  "a JKS store cannot be read. Convert it with: keytool -importkeystore " +
  `-srckeystore ${shellWord(path)} -destkeystore ${shellWord(`${path.replace(/\.jks$/i, "")}.p12`)} ` +
  `-deststoretype PKCS12. If it holds no key, give its certificates (keytool -list -rfc) to '${certificates.key}'`

const culpritOf = (option: string): OptionSpec<unknown> =>
  ({ "tls.cert": tlsOptions.cert, "tls.key": tlsOptions.key, "tls.pkcs12": tlsOptions.store })[option] ?? tlsOptions.ca

/** Reads the files, so that `check` finds a wrong one. */
export const readTls = ({ options }: SettingsContext): HttpClientLayer.TlsOptions | undefined => {
  const { ca, allowSelfSigned, cert, key, keyPassword, store, storePassword } = options.read(tlsOptions)
  requireWith(options, tlsOptions.key, [tlsOptions.cert, tlsOptions.keyPassword])
  requireWith(options, tlsOptions.cert, [tlsOptions.key])
  requireWith(options, tlsOptions.store, [tlsOptions.storePassword])
  if ((ca ?? allowSelfSigned ?? cert ?? store) === undefined) return undefined
  if (store !== undefined && isJavaStore(store))
    throw options.problem(tlsOptions.store, conversionOf(store, tlsOptions.ca))
  const tls = {
    ca: ca?.split(",").flatMap((path) => path.trim() || []),
    allowSelfSigned,
    cert,
    key: key?.includes("-----BEGIN ") ? Redacted.make(key) : key,
    pkcs12: store,
    passphrase: Redacted.make(storePassword ?? keyPassword ?? "")
  }
  checked(options, culpritOf, () => resolveTls(tls))
  return tls
}
