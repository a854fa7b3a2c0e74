import type { Stats } from "node:fs"
import { readdir, stat } from "node:fs/promises"
import { isAbsolute, join } from "node:path"
import * as Effect from "effect/Effect"
import { FileError } from "../FileError.ts"
import { onFile, systemError } from "../systemError.ts"
import type { InputFile } from "./readBytes.ts"

/** Unfinished output and markers such as `_SUCCESS` are named this way. */
export const isHidden = (name: string): boolean => name.startsWith(".") || name.startsWith("_")

export const statIfPresent = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined
    throw error
  })

const collect = async (path: string, found: Array<InputFile>, seen: Set<string>): Promise<void> => {
  try {
    const stats = await stat(path, { bigint: true })
    if (!stats.isDirectory()) {
      found.push({ path, size: stats.isFile() ? Number(stats.size) : undefined })
      return
    }
    // A link may lead back to a folder above it.
    const identity = `${stats.dev}:${stats.ino}`
    if (seen.has(identity)) return
    seen.add(identity)
    for (const name of (await readdir(path)).sort()) if (!isHidden(name)) await collect(join(path, name), found, seen)
  } catch (thrown) {
    throw systemError(path, thrown)
  }
}

const matches = async (pattern: string): Promise<Array<string>> => {
  const { glob, isDynamicPattern } = await import("tinyglobby")
  const isGlob = isDynamicPattern(pattern)
  const paths = isGlob ? await glob(pattern, { absolute: isAbsolute(pattern), expandDirectories: false }) : []
  if (paths.length > 0) return paths.sort()
  const problem = isGlob ? "no file matches this pattern" : "no such file or folder"
  const start = isAbsolute(pattern) ? "" : ` in ${process.cwd()}`
  throw new FileError({ file: pattern, code: "ENOENT", problem: problem + start })
}

/** The files that a path, a folder or a glob stands for, in order of name and with their present sizes. */
export const listFiles = (path: string): Effect.Effect<ReadonlyArray<InputFile>, FileError> =>
  path === "-"
    ? Effect.succeed([{ path }])
    : onFile(path, async () => {
        const found: Array<InputFile> = []
        const roots = (await statIfPresent(path)) === undefined ? await matches(path) : [path]
        for (const root of roots) await collect(root, found, new Set())
        return found
      })
