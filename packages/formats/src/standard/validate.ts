/** Runs a Standard Schema, and words its refusal: one short line with the place, and without the value. */
import { messageOf } from "../errors.ts"
import { problemAt, shorten } from "../problem.ts"
import type { StandardIssue, StandardSchema } from "../StandardSchema.ts"

type Container = Readonly<Record<PropertyKey, unknown>>

const isContainer = (value: unknown): value is Container => typeof value === "object" && value !== null

/** How the libraries start to quote what they were given. The name of a type is no value. */
const quotation =
  /(?:[,:]| but) received (?!(?:string|number|boolean|object|array|null|undefined)$)| \(was (?!(?:an? [a-z]+|null|undefined|missing|boolean)\)$)/i

const maxSearchedValues = 1000
/** Shorter text is found by chance in any sentence, so it is hidden only in quotes. */
const minBareLength = 4

/** Hides the texts and numbers of a value, for messages that the user or an unknown library has worded. */
const withoutValues = (message: string, value: unknown): string => {
  const values = [value]
  const texts: Array<string> = []
  for (const item of values) {
    if (isContainer(item) && !ArrayBuffer.isView(item)) {
      values.push(...Object.values(item).slice(0, maxSearchedValues - values.length))
    } else if (["string", "number", "bigint"].includes(typeof item)) texts.push(String(item))
  }
  return texts
    .sort((left, right) => right.length - left.length)
    .reduce((hidden, text) => {
      const unquoted = hidden.replaceAll(JSON.stringify(text), "…").replaceAll(`'${text}'`, "…")
      return text.length < minBareLength ? unquoted : unquoted.replaceAll(text, "…")
    }, message)
}

/** The value at a path, or the last one on the way to it. */
const valueNear = (root: unknown, path: ReadonlyArray<PropertyKey>): unknown =>
  path.reduce((value, key) => (isContainer(value) && key in value ? value[key] : value), root)

const keyOf = (step: NonNullable<StandardIssue["path"]>[number]): PropertyKey => {
  const key = isContainer(step) ? step.key : step
  return typeof key === "string" || typeof key === "number" || typeof key === "symbol" ? key : "?"
}

/** ArkType has the words without their path as `problem`, and puts the value before a list of several demands. */
const wordsOf = (issue: StandardIssue): string => {
  const words = "problem" in issue && typeof issue.problem === "string" ? issue.problem : String(issue.message)
  return words.replace(/^\(.*\) must be\.\.\./s, "must be")
}

const refusal = (issue: StandardIssue | undefined, input: unknown): Error => {
  if (issue === undefined) return problemAt([], "the schema refused it")
  const path = Array.from(issue.path ?? [], keyOf)
  const [demand = ""] = wordsOf(issue).split(quotation, 1)
  return problemAt(path, shorten(withoutValues(demand, valueNear(input, path)), 120))
}

/** Gives the schema's output or throws. Nothing marks a secret in these schemas, so no error shows a value. */
export const validatorOf = (schema: StandardSchema): ((value: unknown) => unknown) => {
  const standard = schema["~standard"]
  return (value) => {
    let result: ReturnType<typeof standard.validate>
    try {
      result = standard.validate(value)
    } catch (thrown) {
      throw problemAt([], `the schema threw: ${shorten(withoutValues(messageOf(thrown), value), 120)}`)
    }
    if ("then" in result) {
      // Zod also answers with a promise when a transform throws. Unheard, its rejection would end the process.
      result.then(undefined, () => {})
      throw problemAt([], "the schema threw or is asynchronous; its checks and transforms must be synchronous")
    }
    if (result.issues) throw refusal(result.issues[0], value)
    return result.value
  }
}
