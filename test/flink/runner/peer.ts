// Real Flink with its HTTP connector, in local mode on loopback. Needs JDK 17 and Maven.
import { spawn } from "node:child_process"
import { existsSync, renameSync } from "node:fs"
import { delimiter, join } from "node:path"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { digestOf, mavenClasspath, runTool } from "../../../scripts/maven.ts"

/**
 * A value with every digit. Numbers are text, bytes hexadecimal, intervals milliseconds or months, and times
 * `2024-01-31 12:00:00.5` (TIMESTAMP_LTZ in UTC). ROW and ARRAY are arrays, MAP and MULTISET sorted pairs.
 */
export type Cell = null | boolean | string | ReadonlyArray<Cell>

export interface FlinkResult {
  /** Of the last SELECT. */
  readonly columns: ReadonlyArray<{ readonly name: string; readonly type: string }>
  /** Of every SELECT, in turn. */
  readonly rows: ReadonlyArray<ReadonlyArray<Cell>>
  /** What ended the script, one cause a line. */
  readonly error?: string
  /** Both count from before the first statement, so they include planning and the start of the local cluster. */
  readonly millis: number
  readonly firstRowMillis?: number
}

export interface Flink {
  readonly pid: number
  /** Scripts run one after another in the same JVM, each with a catalog of its own. */
  readonly run: (sqlText: string) => Promise<FlinkResult>
  readonly stop: () => Promise<void>
}

export interface FlinkOptions {
  readonly jvmArgs?: ReadonlyArray<string>
}

export interface Command {
  readonly command: string
  readonly args: ReadonlyArray<string>
}

// Found from the working directory's package when this file has been bundled.
const folder = [fileURLToPath(new URL(".", import.meta.url)), join(process.cwd(), "test/flink/runner")].find((path) =>
  existsSync(join(path, "Runner.java"))
)

/** The first call has Maven download the jars, and compiles the runner. */
const classpath = async (): Promise<string> => {
  if (folder === undefined)
    throw new Error("test/flink/runner/Runner.java was not found: run this from the project's root")
  const cache = join(folder, "../../../.cache/flink")
  const jars = await mavenClasspath(join(folder, "pom.xml"), cache)
  const source = join(folder, "Runner.java")
  const classes = join(cache, digestOf(source))
  if (!existsSync(classes)) {
    const draft = `${classes}.${process.pid}`
    await runTool("javac", ["-proc:none", "-cp", jars, "-d", draft, source])
    renameSync(draft, classes)
  }
  return `${classes}${delimiter}${jars}`
}

const javaArgs = async (options: FlinkOptions): Promise<Array<string>> => [
  ...["lang", "util", "time", "net"].map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
  "-Djava.net.preferIPv4Stack=true",
  "-Duser.timezone=UTC",
  "-Dfile.encoding=UTF-8",
  ...(options.jvmArgs ?? []),
  "-cp",
  await classpath(),
  "Runner"
]

/** A cold process that runs one file, and prints each row of a SELECT as it comes, as a JSON array of cells. */
export const commandFor = async (sqlFile: string, options: FlinkOptions = {}): Promise<Command> => ({
  command: "java",
  args: [...(await javaArgs(options)), sqlFile]
})

/** A JVM that stays up, and so warm, until it is stopped or this process ends. */
export const startFlink = async (options: FlinkOptions = {}): Promise<Flink> => {
  const child = spawn("java", await javaArgs(options))
  const closed = new Promise<void>((resolve) => child.once("close", () => resolve()))
  let complaints = ""
  const complain = (text: unknown): void => {
    complaints = `${complaints}${text}`.slice(-4000)
  }
  child.on("error", complain)
  child.stdin.on("error", complain)
  child.stderr.on("data", complain)

  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const nextAnswer = async (): Promise<FlinkResult> => {
    const line = await lines.next()
    if (line.done) throw new Error(`Flink has ended:\n${complaints}`)
    return JSON.parse(line.value)
  }
  // An empty answer says that it is ready.
  await nextAnswer()
  return {
    pid: child.pid as number,
    run: (sqlText) => {
      child.stdin.write(`${JSON.stringify(sqlText)}\n`)
      return nextAnswer()
    },
    stop: () => {
      child.kill()
      return closed
    }
  }
}
