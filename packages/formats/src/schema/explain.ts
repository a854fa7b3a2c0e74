/** Turns Schema's tree of issues into one finding. Schema's own formatters print whole records. */
import type { ParseIssue } from "effect/ParseResult"
import type { AST } from "effect/SchemaAST"
import { type Finding, furthest, withInput } from "../shape/finding.ts"
import { annotationOf, perNode, someNode } from "./traverse.ts"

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

const customMessage = (ast: AST, issue: ParseIssue): string | undefined => {
  const annotation = annotationOf(ast, "Message")
  const message: unknown = typeof annotation === "function" ? annotation(issue) : undefined
  return typeof message === "string" ? message : undefined
}

export const find = (issue: ParseIssue, path: Finding["path"]): Finding => {
  switch (issue._tag) {
    case "Pointer":
      return find(issue.issue, path.concat(issue.path))
    case "Composite": {
      const findings = [issue.issues].flat().map((inner) => find(inner, path))
      return issue.ast._tag === "Union" ? furthest(findings, path) : (findings[0] as Finding)
    }
    case "Refinement":
    case "Transformation": {
      const inner = find(issue.issue, path)
      const finding = inner.path.length === path.length ? withInput(inner, issue.actual) : inner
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
