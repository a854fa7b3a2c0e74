/** Applies `root`, `result` and `fields` to a parsed document, plain or exact. */
import type { DecoderOptions } from "../contract.ts"
import { wordedError } from "../errors.ts"
import type { Notice, Notify } from "../Notice.ts"
import { setResult, tooManyRows, within } from "../rows.ts"
import { optionName, wording } from "../Wording.ts"
import { setField } from "./JsonNumber.ts"
import type { JsonRowType } from "./JsonRowType.ts"
import { checkRoomForRows } from "./limits.ts"
import { compileJsonPath, isJsonObject, parseJsonPath } from "./path.ts"
import { listOf, matchesNoName } from "./unmatched.ts"

export interface RowOptions extends Omit<DecoderOptions, "result"> {
  /**
   * `either` takes a row or a list of rows, whichever is there. `record` is for a file's record: it is one row, or has
   * a row or a list at `root`.
   */
  readonly result: DecoderOptions["result"] | "either" | "record"
}

/** With `skip`, a bad element of a list is handed to it and the others are still read. */
export type RowReader<A> = (document: unknown, skip?: (error: Error) => void) => ReadonlyArray<A>

/** Turns a value into a row, after filling in the fields that have a path. */
export const withFields = <A>(
  { names, nullWhenMissing }: JsonRowType<A>,
  fields: DecoderOptions["fields"],
  decode: (row: unknown) => A,
  onUnmatched: (row: Record<string, unknown>) => void
): ((row: unknown) => A) => {
  const paths = Object.entries(fields ?? {}).map(([name, path]) => ({
    name,
    select: compileJsonPath(`fields.${name}`, path)
  }))
  return (row) => {
    if (isJsonObject(row) && matchesNoName(row, names) && paths.every(({ select }) => select(row) === undefined)) {
      onUnmatched(row)
    }
    if (paths.length === 0) return decode(row)
    const filled = isJsonObject(row) ? { ...row } : {}
    for (const { name, select } of paths) {
      const value = select(row)
      if (value !== undefined) setField(filled, name, value)
      else if (nullWhenMissing?.has(name)) setField(filled, name, null)
      else delete filled[name]
    }
    return decode(filled)
  }
}

const nullRow: Notice = { kind: "other", message: "passed over a null in place of a row" }

const missingRoot = (root: string, record: unknown): Error => {
  const keys = isJsonObject(record) ? Object.keys(record) : []
  return new Error(`the root ${root} matches nothing${keys.length === 0 ? "" : `; the record has ${listOf(keys)}`}`)
}

export const compileRows = <A>(
  type: JsonRowType<A>,
  { result, root, fields }: RowOptions,
  decode: (row: unknown) => A,
  notify: Notify
): RowReader<A> => {
  if (result === "record" && root === undefined) return (document) => [decode(document)]
  const path = root === undefined ? undefined : parseJsonPath("root", root)
  const indexesRow = Object.values(fields ?? {}).some((field) => /^\$\[[-\d*]/.test(field))
  const mayBeArray = result !== "record" && (type.mayBeArray === true || indexesRow)
  const place = root === undefined ? "the body" : root
  const lacksRoot: Notice = { kind: "other", message: `passed over a line in which the root ${root} matches nothing` }
  const lacksSteps: Notice = {
    kind: "other",
    message: `passed over an element that has no ${path?.afterWildcard?.text}, which the root ${root} asks for`
  }

  const decodeElements = (elements: ReadonlyArray<unknown>, skip?: (error: Error) => void): Array<A> => {
    checkRoomForRows(elements.length, type.names.length)
    const rows: Array<A> = []
    for (let index = 0; index < elements.length; index++) {
      const element = elements[index]
      try {
        if (element !== null && element !== undefined) rows.push(decode(element))
        else notify(nullRow)
      } catch (thrown) {
        const error = within(`row ${index + 1}`, thrown)
        if (skip === undefined) throw error
        skip(error)
      }
    }
    return rows
  }

  return (document, skip) => {
    const found = path === undefined ? document : path.select(document)
    if (found === undefined && result === "record") throw missingRoot(place, document)
    if (found === undefined && result === "either") notify(lacksRoot)
    // A whole response of null means "no match", but a line is one of many.
    if (found === null && result === "either") notify(nullRow)
    if (found === null || found === undefined) return []
    if (!Array.isArray(found)) {
      if (result !== "array") return [decode(found)]
      throw wordedError(
        wording`${place} is not an array; ${setResult("single")}, or ${optionName("root")} to the path of the array`
      )
    }
    if (path?.singular === false) {
      if (result === "record" && found.length === 0 && path.missesStart(document)) throw missingRoot(place, document)
      if (path.afterWildcard?.isMissed(document)) notify(lacksSteps)
      if (result === "single" && mayBeArray && found.length > 0) return [decode(found)]
      const rows = decodeElements(found, skip)
      if (result === "single" && rows.length > 1) throw tooManyRows(rows.length)
      return rows
    }
    if (result !== "array" && mayBeArray) return [decode(found)]
    if (result !== "single") return decodeElements(found, skip)
    throw wordedError(wording`${place} is an array; ${setResult("array")} to read a row from each element`)
  }
}
