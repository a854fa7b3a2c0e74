import { astOf, type DecoderOptions, type SchemaOf } from "./contract.ts"
import { invalidOption, messageOf, wordedError } from "./errors.ts"
import { setField } from "./json/JsonNumber.ts"
import { compileJsonPath, isJsonObject, parseJsonPath } from "./json/path.ts"
import { compileDecode } from "./schema/codec.ts"
import { acceptsNull, alternativesOf, fieldsOf } from "./schema/encodedSide.ts"
import { optionName, optionValue, theOption, type Wording, wording } from "./Wording.ts"

/** What the reader of rows needs to know about a row. */
interface RowShape<A> {
  readonly decode: (row: unknown) => A
  /** Fields that are null, rather than absent, when their path has no match. */
  readonly nullWhenMissing?: ReadonlySet<string> | undefined
  /** Whether one row may itself be an array. */
  readonly mayBeArray?: boolean | undefined
}

type RowReader<A> = (document: unknown) => ReadonlyArray<A>

const setResult = (value: DecoderOptions["result"]): Wording =>
  wording`set ${theOption("result")} to ${optionValue("result", value)}`

export const tooManyRows = (count: number): Error =>
  wordedError(wording`expected one row but found ${count}; ${setResult("array")} to read them all`)

/** Says in which row or line an error arose. */
export const within = (place: string, thrown: unknown): Error => new Error(`${place}: ${messageOf(thrown)}`)

const withFields = <A>(fields: DecoderOptions["fields"], shape: RowShape<A>): ((row: unknown) => A) => {
  const paths = Object.entries(fields ?? {}).map(([name, path]) => ({
    name,
    select: compileJsonPath(`fields.${name}`, path)
  }))
  if (paths.length === 0) return shape.decode
  return (row) => {
    const filled = isJsonObject(row) ? { ...row } : {}
    for (const { name, select } of paths) {
      const value = select(row)
      if (value !== undefined) setField(filled, name, value)
      else if (shape.nullWhenMissing?.has(name)) setField(filled, name, null)
      else delete filled[name]
    }
    return shape.decode(filled)
  }
}

const decodeElements = <A>(elements: ReadonlyArray<unknown>, decode: (row: unknown) => A): Array<A> => {
  const rows: Array<A> = []
  let index = 0
  try {
    for (; index < elements.length; index++) {
      const element = elements[index]
      if (element !== null && element !== undefined) rows.push(decode(element))
    }
  } catch (thrown) {
    throw within(`row ${index + 1}`, thrown)
  }
  return rows
}

/** `DecoderOptions`, where the result "either" takes a row or a list of rows, whichever is there. */
interface RowOptions extends Omit<DecoderOptions, "result"> {
  readonly result: DecoderOptions["result"] | "either"
}

/** Applies `root`, `result` and `fields` to a parsed document, plain or exact, and decodes each row. */
export const compileRows = <A>({ result, root, fields }: RowOptions, shape: RowShape<A>): RowReader<A> => {
  const path = root === undefined ? undefined : parseJsonPath("root", root)
  const decode = withFields(fields, shape)
  const mayBeArray = shape.mayBeArray === true || Object.values(fields ?? {}).some((field) => /^\$\[[-\d*]/.test(field))
  const place = root === undefined ? "the body" : root
  return (document) => {
    const found = path === undefined ? document : path.select(document)
    if (found === null || found === undefined) return []
    if (!Array.isArray(found)) {
      if (result !== "array") return [decode(found)]
      throw wordedError(
        wording`${place} is not an array; ${setResult("single")}, or ${optionName("root")} to the path of the array`
      )
    }
    if (path?.singular === false) {
      if (result === "single" && mayBeArray && found.length > 0) return [decode(found)]
      const rows = decodeElements(found, decode)
      if (result === "single" && rows.length > 1) throw tooManyRows(rows.length)
      return rows
    }
    if (result !== "array" && mayBeArray) return [decode(found)]
    if (result !== "single") return decodeElements(found, decode)
    throw wordedError(wording`${place} is an array; ${setResult("array")} to read a row from each element`)
  }
}

/** `compileRows` for the rows of a schema. */
export const compileSchemaRows = <A>(schema: SchemaOf<A>, options: RowOptions): RowReader<A> => {
  const ast = astOf(schema)
  const known = fieldsOf(ast)
  for (const name of Object.keys(options.fields ?? {})) {
    if (known?.some((field) => field.name === name) === false) {
      throw invalidOption(`fields.${name}`, `the schema has only ${known.map((field) => field.name).join(", ")}`)
    }
  }
  const alternatives = alternativesOf(ast)
  const nullable = alternatives
    .flatMap((member) => fieldsOf(member) ?? [])
    .filter((field) => !field.isOptional && acceptsNull(field.type))
  return compileRows(options, {
    decode: compileDecode(schema),
    nullWhenMissing: new Set(nullable.map((field) => field.name)),
    mayBeArray: alternatives.some(({ _tag }) => ["TupleType", "UnknownKeyword", "AnyKeyword"].includes(_tag))
  })
}

/** For formats that have no document to walk. */
export const refusePaths = (format: string, { root, fields }: DecoderOptions): void => {
  const option = root !== undefined ? "root" : Object.keys(fields ?? {}).length > 0 ? "fields" : undefined
  if (option !== undefined) throw invalidOption(option, `JSON paths do not apply to the ${format} format`)
}
