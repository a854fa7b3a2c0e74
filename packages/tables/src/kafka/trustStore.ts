/** Node opens a PKCS#12 store only if it holds a key, and a trust store holds none. */
import { createRequire } from "node:module"
import type Forge from "node-forge"

/** The store's certificates in DER. Throws for a wrong password, or for bytes that are no such store. */
export const certificatesIn = (store: Buffer, password: string): Array<Uint8Array> => {
  // Loaded on use: few jobs need it, and every job would wait for it.
  const { asn1, pkcs12, pki } = createRequire(import.meta.url)("node-forge") as typeof Forge
  const { safeContents } = pkcs12.pkcs12FromAsn1(asn1.fromDer(store.toString("latin1")), password)
  return safeContents
    .flatMap(({ safeBags }) => safeBags)
    .filter(({ type }) => type === pki.oids.certBag)
    .map((bag) => (bag.cert ? pki.certificateToAsn1(bag.cert) : bag.asn1))
    .map((certificate) => Buffer.from(asn1.toDer(certificate).getBytes(), "latin1"))
}
