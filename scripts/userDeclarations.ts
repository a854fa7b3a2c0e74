// Checks that a project with `declaration: true` can export what the installed package gives it.
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"
import { checkout, type Problem } from "./problems.ts"
import { unnamedTypes } from "./unnamedTypes.ts"

/** A file that imports a namespace can name its types anyway, so this one exports the values without any. */
const passingOn = (library: string): string =>
  [
    'import { Effect } from "effect"',
    'import * as library from "./library.js"',
    ...Array.from(library.matchAll(/^export const (\w+)/gm), ([, name]) => `export const ${name} = [library.${name}]`),
    'export class Service extends Effect.Service<Service>()("Service", { scoped: library.makeLookup }) {}'
  ].join("\n")

const compileErrors = (project: string): Array<Problem> => {
  const library = readFileSync(join(checkout, "scripts/installedLibrary.ts"), "utf8")
  const files = [join(project, "library.ts"), join(project, "passingOn.ts")] as const
  writeFileSync(files[0], library)
  writeFileSync(files[1], passingOn(library))
  const options = { strict: true, module: ts.ModuleKind.NodeNext, declaration: true, skipLibCheck: true }
  return ts.getPreEmitDiagnostics(ts.createProgram(files, options)).map(({ file, start = 0, messageText }) => ({
    file: file?.fileName ?? project,
    line: (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n")
  }))
}

export const checkDeclarations = (project: string, dist: string): Array<Problem> => {
  const entries = ["index", "sql", "kafka", "testing"].map((name) => join(dist, `${name}.d.ts`))
  return [...compileErrors(project), ...unnamedTypes(entries, (file) => file.startsWith(dist))]
}
