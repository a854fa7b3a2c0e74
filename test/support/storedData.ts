import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { gunzipSync } from "node:zlib"
import { onTestFinished } from "vitest"

/** Works in a copy of a fixture until the test ends, since a job's relative paths are part of its identity. */
export const enterFixture = (name: string): void => {
  const [before, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "stored-"))]
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true, force: true })
  })
  cpSync(fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url)), folder, { recursive: true })
  process.chdir(folder)
  if (!existsSync("buffer.mdb.gz")) return
  mkdirSync("spool")
  writeFileSync("spool/buffer.mdb", gunzipSync(readFileSync("buffer.mdb.gz")))
}
