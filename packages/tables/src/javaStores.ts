/** Java's own key stores cannot be read, so their users are told how to convert them. */
import { readFileSync } from "node:fs"
import type { OptionSpec } from "@http-connector/sql"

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
