import type { ExplainOtherJob } from "./CheckpointStore.ts"

const nameOf = (job: string): string => (job.startsWith("sql:") ? "a SQL script" : `the job ${JSON.stringify(job)}`)

/** The words with which a store refuses the checkpoint that it has `found`. */
export const belongsToOtherJob = (
  job: string,
  found: Parameters<ExplainOtherJob>[0],
  explain: ExplainOtherJob | undefined
): string => {
  const [theirs, ours] = [nameOf(found.job), nameOf(job)]
  const difference = explain?.(found) ?? (theirs === ours ? undefined : `${theirs} wrote it, and this is ${ours}`)
  return difference === undefined ? "belongs to another job" : `belongs to another job: ${difference}`
}
