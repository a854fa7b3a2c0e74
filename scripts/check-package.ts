// Installs the package outside the checkout as a user would, then compiles and runs a program against it, and
// runs the flights job with its binary. The tarball holds the working tree; the git URL gives the last commit.
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import ts from "typescript"
import { checkFlightsJob } from "./flightsJob.ts"
import { checkout, filesUnder, type Problem, report } from "./problems.ts"
import { descendants, lineOf, parse } from "./syntax.ts"
import { checkDeclarations } from "./userDeclarations.ts"

interface Manifest {
  readonly name: string
  readonly version: string
  readonly devDependencies: Readonly<Record<string, string>>
}

const manifest: Manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"))
const userPackages = ["effect", "@effect/platform", "typescript", "@types/node"].map(
  (name) => `${name}@${manifest.devDependencies[name]}`
)

const run = (cwd: string, command: string, ...args: Array<string>): void => {
  execFileSync(command, args, { cwd, stdio: "inherit", timeout: 600_000 })
}

const pack = (destination: string): string => {
  run(checkout, "npm", "pack", "--loglevel=error", "--pack-destination", destination)
  return join(destination, `${manifest.name}-${manifest.version}.tgz`)
}

// The base classes that `Data.TaggedError` and its like give are written out with Effect's own `any`.
const isGeneratedBase = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) && /_base\b/.test(node.name.getText())

const usesOfAny = (directory: string): Array<Problem> =>
  filesUnder(directory, ".d.ts").flatMap((file) =>
    descendants(parse(file))
      .filter((node) => node.kind === ts.SyntaxKind.AnyKeyword && !ts.findAncestor(node, isGeneratedBase))
      .map((node) => ({ file, line: lineOf(node), message: `any in ${node.parent.getText().slice(0, 120)}` }))
  )

const checkInstall = async (project: string, source: string): Promise<Array<Problem>> => {
  mkdirSync(project)
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }))
  copyFileSync(join(checkout, "scripts/installedProgram.ts"), join(project, "main.ts"))
  run(
    project,
    "npm",
    "install",
    "--loglevel=error",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    source,
    ...userPackages
  )
  // Library checks stay on, so an import that our declarations cannot resolve is an error and not a silent `any`.
  run(project, "node", "node_modules/typescript/bin/tsc", "--strict", "--module", "nodenext", "main.ts")
  run(project, "node", "main.js")
  const binary = join(project, "node_modules/.bin/http-connector")
  assert.equal(execFileSync(binary, ["--version"], { encoding: "utf8" }), `${manifest.version}\n`)
  process.stdout.write(await checkFlightsJob(binary))
  const dist = join(project, "node_modules", manifest.name, "dist")
  return [...usesOfAny(dist), ...checkDeclarations(project, dist)]
}

const scratch = mkdtempSync(join(tmpdir(), "http-connector-package-"))
try {
  report("Installed from a tarball", await checkInstall(join(scratch, "tarball"), pack(scratch)))
  report("Installed from git", await checkInstall(join(scratch, "git"), `git+${pathToFileURL(checkout).href}`))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
