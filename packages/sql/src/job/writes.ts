import { type PlanNode, sourcesOf } from "../plan/Relation.ts"
import type { Step } from "../plan/statement.ts"
import { Progress } from "../table/Progress.ts"
import { hasLimit } from "./checkpointable.ts"

const writesAside = (node: PlanNode): boolean => node.deadLetterPath !== undefined || node.inputs.some(writesAside)

/** As a Kafka source with a group does. */
const commitsToSource = (rows: PlanNode): boolean =>
  sourcesOf(rows).some(({ source }) => {
    const replay = source.replay?.(new Progress())
    return replay !== undefined && replay.position === undefined
  })

/** Whether the step leaves nothing behind but its text on standard output. */
export const writesOnlyStandardOutput = (step: Step): boolean => {
  if (step.kind === "Explain") return true
  if (step.kind === "Query") return !writesAside(step.rows)
  const plans = step.inserts.map(({ rows }) => rows)
  const commits = !plans.some(hasLimit) && plans.some(commitsToSource)
  return !commits && !plans.some(writesAside) && step.inserts.every(({ sink }) => sink.writesTo !== undefined)
}
