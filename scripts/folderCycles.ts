import { dirname, relative, resolve, sep } from "node:path"
import type { Problem } from "./problems.ts"

/** An import of one file by another of the same package. */
export interface LocalImport {
  readonly file: string
  readonly line: number
  readonly specifier: string
}

/** An import between the two files or folders that stand side by side where the paths of its ends part. */
interface Dependency extends LocalImport {
  readonly from: string
  readonly to: string
}

const dependencyOf = (directory: string, local: LocalImport): Dependency => {
  const from = relative(directory, local.file).split(sep)
  const to = relative(directory, resolve(dirname(local.file), local.specifier)).split(sep)
  const depth = from.findIndex((part, index) => part !== to[index]) + 1
  return { ...local, from: from.slice(0, depth).join("/"), to: to.slice(0, depth).join("/") }
}

const isFolder = (path: string): boolean => !path.endsWith(".ts")

/** The shortest chain of imports that leads from `start` to `goal`, with both of them. */
const chainBetween = (dependencies: ReadonlyArray<Dependency>, start: string, goal: string): Array<string> => {
  const chains = new Map([[start, [start]]])
  for (const [reached, chain] of chains) {
    for (const { from, to } of dependencies) if (from === reached && !chains.has(to)) chains.set(to, [...chain, to])
  }
  return chains.get(goal) ?? []
}

/**
 * The first import from a folder to each neighbour that leads back to it, at any depth. A file beside a folder may use
 * the folder or be used by it, but not both.
 */
export const folderCycles = (directory: string, imports: ReadonlyArray<LocalImport>): Array<Problem> => {
  const firsts = new Map<string, Dependency>()
  for (const dependency of imports.map((local) => dependencyOf(directory, local))) {
    const key = `${dependency.from} ${dependency.to}`
    if (!firsts.has(key)) firsts.set(key, dependency)
  }
  const dependencies = [...firsts.values()]
  return dependencies.flatMap(({ file, line, specifier, from, to }) => {
    const back = isFolder(from) ? chainBetween(dependencies, to, from) : []
    if (back.length === 0) return []
    return [{ file, line, message: `"${specifier}" makes a cycle of folders: ${[from, ...back].join(" -> ")}` }]
  })
}
