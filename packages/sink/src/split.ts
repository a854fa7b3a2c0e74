import { halve, invalidContent, resolveSplitStatuses, type StatusExpression } from "@http-connector/core"
import { Batch } from "./Batch.ts"

export const splitStatuses = (splitOn: StatusExpression | undefined, hasDeadLetters: boolean): ReadonlySet<number> =>
  resolveSplitStatuses("splitOn", splitOn ?? (hasDeadLetters ? invalidContent : []))

/** Two halves, and those of them that may be sent now. No two that are sent together have a key in common. */
export const split = <A>(
  batch: Batch<A>
): { readonly halves: ReadonlyArray<Batch<A>>; readonly ready: ReadonlyArray<Batch<A>> } => {
  const [front, back] = halve(batch.entries, ({ orderKey }) => orderKey)
  const first = Batch.of(front, batch.attempts)
  const second = Batch.of(back, batch.attempts)
  const halves = [first, second]
  const key = front[0]?.orderKey
  if (key === undefined || key !== back[0]?.orderKey) return { halves, ready: halves }
  first.successor = second
  second.successor = batch.successor
  return { halves, ready: [first] }
}
