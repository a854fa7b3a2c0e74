import { readdirSync } from "node:fs"
import { dirname, join, resolve, sep } from "node:path"
import ts from "typescript"
import { filesUnder, type Problem } from "./problems.ts"
import { descendants, lineOf, parse } from "./syntax.ts"

/** Which packages the source of each package may import. */
const layout: Readonly<Record<string, ReadonlyArray<string>>> = {
  formats: [],
  core: ["formats"],
  pipeline: ["core", "formats"],
  lookup: ["core", "formats"],
  sink: ["core", "formats"],
  kafka: ["pipeline", "core", "formats"],
  sql: ["pipeline", "core", "formats"],
  tables: ["sql", "kafka", "sink", "lookup", "pipeline", "core", "formats"],
  cli: ["tables", "testing", "sql", "pipeline", "core", "formats"],
  testing: ["core", "formats"]
}

/** A tree of source files and the packages it may import. */
interface Area {
  readonly directory: string
  readonly allowed: ReadonlyArray<string>
}

const barrel = /^(effect|@effect\/platform[\w-]*)$/
const workspacePackage = /^@http-connector\/([^/]+)(\/.*)?$/
const publishedPackage = /^effect-http-connector(\/|$)/

const violation = ({ directory, allowed }: Area, file: string, specifier: string): string | undefined => {
  if (specifier.startsWith(".") || specifier.startsWith("/")) {
    return resolve(dirname(file), specifier).startsWith(directory + sep) ? undefined : "leaves its package's source"
  }
  if (barrel.test(specifier)) return "is a barrel, which is slow to load: import one of its modules"
  if (publishedPackage.test(specifier)) return "is the published package: import a workspace package"
  const [, name, subpath] = workspacePackage.exec(specifier) ?? []
  if (name === undefined) return undefined
  if (subpath !== undefined) return "goes round the package's entry point"
  return allowed.includes(name) ? undefined : `is not allowed here (allowed: ${allowed.join(", ") || "none"})`
}

const checkArea = (area: Area): Array<Problem> =>
  filesUnder(area.directory, ".ts").flatMap((file) =>
    importsOf(parse(file)).flatMap((specifier) => {
      const reason = violation(area, file, specifier.text)
      const line = lineOf(specifier)
      return reason === undefined ? [] : [{ file, line, message: `"${specifier.text}" ${reason}` }]
    })
  )

const specifierOf = (node: ts.Node): ts.Node | undefined => {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0]
  return undefined
}

const importsOf = (source: ts.SourceFile): Array<ts.StringLiteralLike> =>
  descendants(source)
    .map(specifierOf)
    .filter((specifier) => specifier !== undefined && ts.isStringLiteralLike(specifier))

/** Every import in the source of the workspace at `root` that breaks the layout. */
export const checkImports = (root: string): Array<Problem> => {
  const packages = readdirSync(join(root, "packages"), { withFileTypes: true }).filter((entry) => entry.isDirectory())
  return [
    ...checkArea({ directory: resolve(root, "src"), allowed: Object.keys(layout) }),
    ...packages.flatMap(({ name }) => {
      const directory = resolve(root, "packages", name)
      const allowed = layout[name]
      return allowed === undefined
        ? [{ file: join(directory, "package.json"), line: 1, message: "is missing from scripts/importRules.ts" }]
        : checkArea({ directory: join(directory, "src"), allowed })
    })
  ]
}
