/** Turns Schema's tree of issues into one short line. Schema's own formatters print whole records. */
import type { ParseIssue } from "effect/ParseResult"
import type { AST } from "effect/SchemaAST"
import { JsonNumber } from "../json/JsonNumber.ts"
import { problemAt, shorten } from "../problem.ts"
import { annotationOf, perNode, someNode } from "./traverse.ts"

interface Finding {
  readonly path: ReadonlyArray<PropertyKey>
  readonly actual?: unknown
  /** What would have been valid. Without it, `problem` says everything and holds no value. */
  readonly expected?: string
  /** With `expected`, the schema's own words, which may quote the value. */
  readonly problem?: string | undefined
}

export const holdsSecrets = perNode((ast) =>
  someNode(ast, (node) => {
    const declared = annotationOf(node, "TypeConstructor") as { readonly _tag?: string } | undefined
    return declared?._tag === "effect/Redacted" || annotationOf(node, "Description") === "Redacted(<redacted>)"
  })
)

const describe = (ast: AST): string => {
  if (ast._tag === "TypeLiteral") return "an object"
  if (ast._tag === "TupleType") return "an array"
  if (ast._tag === "Union") return [...new Set(ast.types.map(describe))].join(" or ")
  return String(annotationOf(ast, "Description") ?? ast)
}

const kindOf = (value: unknown): string => {
  if (value === null || value === undefined) return String(value)
  if (value instanceof JsonNumber) return "a number"
  if (typeof value === "object") return Array.isArray(value) ? "an array" : "an object"
  return `a ${typeof value}`
}

const preview = (value: unknown): string => {
  if (typeof value === "string") return JSON.stringify(shorten(value, 40))
  const isShown = value instanceof JsonNumber || ["number", "bigint", "boolean"].includes(typeof value)
  return isShown ? shorten(String(value), 40) : kindOf(value)
}

const customMessage = (ast: AST, issue: ParseIssue): string | undefined => {
  const annotation = annotationOf(ast, "Message")
  const message: unknown = typeof annotation === "function" ? annotation(issue) : undefined
  return typeof message === "string" ? message : undefined
}

/** Of a union's members, the one that got furthest is most likely the one that was meant. */
const furthest = (findings: ReadonlyArray<Finding>, path: Finding["path"]): Finding => {
  const best = findings.reduce((left, right) => (right.path.length > left.path.length ? right : left))
  if (best.path.length > path.length || findings.length === 1) return best
  const expected = [...new Set(findings.flatMap((finding) => finding.expected ?? []))].join(" or ")
  return expected === "" ? best : { path, actual: best.actual, expected }
}

const find = (issue: ParseIssue, path: Finding["path"]): Finding => {
  switch (issue._tag) {
    case "Pointer":
      return find(issue.issue, path.concat(issue.path))
    case "Composite": {
      const findings = [issue.issues].flat().map((inner) => find(inner, path))
      return issue.ast._tag === "Union" ? furthest(findings, path) : (findings[0] as Finding)
    }
    case "Refinement":
    case "Transformation": {
      const finding = find(issue.issue, path)
      const isOwnFailure = issue.kind === "Predicate" || issue.kind === "Transformation"
      return isOwnFailure ? { ...finding, problem: customMessage(issue.ast, issue) ?? finding.problem } : finding
    }
    case "Type": {
      const problem = customMessage(issue.ast, issue) ?? issue.message
      return { path, actual: issue.actual, expected: describe(issue.ast), problem }
    }
    case "Missing":
      return { path, problem: "is missing" }
    case "Unexpected":
      return { path, problem: "is not in the schema" }
    case "Forbidden":
      return { path, problem: "the schema threw or is asynchronous" }
  }
}

/** A schema with a `Redacted` anywhere shows no values at all, as a transformation can move a secret about. */
export const explain = (issue: ParseIssue, ast: AST): Error => {
  const { path, actual, expected, problem } = find(issue, [])
  const isSecret = holdsSecrets(ast)
  if (problem !== undefined && (expected === undefined || !isSecret)) return problemAt(path, shorten(problem, 120))
  return problemAt(path, `expected ${shorten(expected ?? "", 120)}, got ${isSecret ? kindOf(actual) : preview(actual)}`)
}
