/** Tells a buffer from any other, and from an older copy of itself, also one that has taken other records since. */
import { randomBytes } from "node:crypto"
import type { BufferReceipt } from "@http-connector/core"
import type { State } from "./layout.ts"

/** The list is written with every commit, so it is kept short. */
const maxWriters = 16

export const randomId = (): string => randomBytes(8).toString("hex")

/** What the state must say before `writer` adds records. */
export const signedBy = ({ id = randomId(), writers = [], next }: State, writer: string): Partial<State> => ({
  id,
  writers: writers.at(-1)?.id === writer ? writers : [...writers, { id: writer, from: next }].slice(-maxWriters)
})

export const receiptOf = (path: string, { id, writers, first, next }: State): BufferReceipt | undefined => {
  const writer = writers?.at(-1)?.id
  return first === next || id === undefined || writer === undefined ? undefined : { path, id, writer, next }
}

export const compare = ({ id, writers = [], next }: State, receipt: BufferReceipt): "same" | "older" | "other" => {
  if (id !== receipt.id) return "other"
  const index = writers.findIndex((writer) => writer.id === receipt.writer)
  // A writer that is not listed either wrote after the copy was made, or has dropped off the list.
  if (index === -1 && writers.length < maxWriters) return "older"
  return (writers[index + 1]?.from ?? next) >= receipt.next ? "same" : "older"
}
