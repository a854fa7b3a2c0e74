/** Turns a schema into plain functions that give what Schema gives, but say nothing about why a value is invalid. */
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as AST from "effect/SchemaAST"
import { setField } from "../json/JsonNumber.ts"
import { MAX_NESTING, nestedTooDeeply } from "../problem.ts"
import { Program } from "./generate.ts"
import { annotationOf, perNode } from "./traverse.ts"

export type Direction = "decode" | "encode"

export const INVALID: unique symbol = Symbol("invalid")

/** Gives the converted value, or `INVALID`. */
type Convert = (value: unknown) => unknown

export const schemaParser = (
  ast: AST.AST,
  direction: Direction
): ((value: unknown) => Either.Either<unknown, ParseResult.ParseIssue>) =>
  (direction === "decode" ? ParseResult.decodeUnknownEither : ParseResult.encodeUnknownEither)(Schema.make(ast))

const throughSchema = (ast: AST.AST, direction: Direction): Convert => {
  const parse = schemaParser(ast, direction)
  return (value) => {
    const result = parse(value)
    return Either.isRight(result) ? result.right : INVALID
  }
}

const changesParsing = (ast: AST.AST): boolean =>
  annotationOf(ast, "ParseOptions") !== undefined || annotationOf(ast, "DecodingFallback") !== undefined

/** Code that tests `x`, for a node that passes a primitive on unchanged. */
const primitiveTest = (ast: AST.AST, program: Program): string | undefined => {
  if (changesParsing(ast)) return undefined
  switch (ast._tag) {
    case "StringKeyword":
      return 'typeof x === "string"'
    case "NumberKeyword":
      return 'typeof x === "number"'
    case "BooleanKeyword":
      return 'typeof x === "boolean"'
    case "BigIntKeyword":
      return 'typeof x === "bigint"'
    case "UndefinedKeyword":
      return "x === undefined"
    case "Literal":
      return `x === ${program.refer(ast.literal)}`
    case "Union": {
      const tests = ast.types.map((member) => primitiveTest(member, program))
      return tests.includes(undefined) ? undefined : tests.join(" || ")
    }
    default:
      return undefined
  }
}

/** Code that converts `x` in place or returns `INVALID`. */
const convertCode = (ast: AST.AST, direction: Direction, program: Program): string => {
  const invalid = program.refer(INVALID)
  const test = primitiveTest(ast, program)
  if (test !== undefined) return `if (!(${test})) return ${invalid};`
  return `x = ${program.refer(specialize(ast, direction))}(x); if (x === ${invalid}) return x;`
}

const structCode = (ast: AST.TypeLiteral, direction: Direction, program: Program): string | undefined => {
  const fields = ast.propertySignatures
  if (fields.length === 0 || ast.indexSignatures.length > 0) return undefined
  if (fields.some(({ name }) => typeof name === "symbol" || name === "__proto__")) return undefined
  const lines = [
    `if (typeof v !== "object" || v === null || Array.isArray(v)) return ${program.refer(INVALID)}; let x;`
  ]
  const keys = fields.map(({ name }) => JSON.stringify(String(name)))
  // The fields before the first optional one go into one literal, which allocates the object once.
  const firstOptional = fields.findIndex((field) => field.isOptional)
  const leading = firstOptional < 0 ? fields.length : firstOptional
  const steps = fields.map(({ type, isOptional }, index) => {
    const key = keys[index]
    const step = `x = v[${key}]; ${convertCode(type, direction, program)}`
    if (index < leading) return `${step} const f${index} = x;`
    return `${isOptional ? `if (${key} in v && Object.hasOwn(v, ${key}))` : ""} { ${step} out[${key}] = x; }`
  })
  const literal = keys.slice(0, leading).map((key, index) => `${key}: f${index}`)
  lines.push(...steps.slice(0, leading), `const out = { ${literal.join(", ")} };`, ...steps.slice(leading))
  return `${lines.join("\n")}\nreturn out;`
}

const arrayCode = (ast: AST.TupleType, direction: Direction, program: Program): string | undefined => {
  const [element, ...others] = ast.rest
  if (element === undefined || others.length > 0 || ast.elements.length > 0) return undefined
  return `if (!Array.isArray(v)) return ${program.refer(INVALID)};
    const out = [];
    for (let i = 0; i < v.length; i++) { let x = v[i]; ${convertCode(element.type, direction, program)} out.push(x); }
    return out;`
}

const tagOf = (ast: AST.AST): AST.PropertySignature | undefined =>
  ast._tag === "TypeLiteral"
    ? ast.propertySignatures.find((field) => field.type._tag === "Literal" && !field.isOptional)
    : undefined

/** Schema tries tagged members first. Trying them in order gives the same where no object can match two members. */
const unionCode = (ast: AST.Union, direction: Direction, program: Program): string | undefined => {
  const composite = ast.types.filter((member) => primitiveTest(member, program) === undefined)
  const tags = composite.map(tagOf)
  const sameTagField = tags.every((tag) => tag !== undefined && tag.name === tags[0]?.name)
  if (composite.length > 1 && !sameTagField) return undefined
  const attempts = ast.types.map((member) => {
    const test = primitiveTest(member, program)
    if (test !== undefined) return `if (${test}) return x;`
    return `out = ${program.refer(specialize(member, direction))}(x); if (out !== ${program.refer(INVALID)}) return out;`
  })
  return `const x = v; let out;\n${attempts.join("\n")}\nreturn ${program.refer(INVALID)};`
}

const generated = (ast: AST.AST, direction: Direction): Convert | undefined => {
  const program = new Program()
  let code: string | undefined
  if (primitiveTest(ast, program) !== undefined) code = `const x = v; ${convertCode(ast, direction, program)} return x;`
  else if (ast._tag === "TypeLiteral") code = structCode(ast, direction, program)
  else if (ast._tag === "TupleType") code = arrayCode(ast, direction, program)
  else if (ast._tag === "Union") code = unionCode(ast, direction, program)
  return code === undefined ? undefined : program.build(code)
}

const record = (ast: AST.TypeLiteral, direction: Direction): Convert | undefined => {
  const [index, ...others] = ast.indexSignatures
  if (index?.parameter._tag !== "StringKeyword" || others.length + ast.propertySignatures.length > 0) return undefined
  const convert = specialize(index.type, direction)
  return (value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return INVALID
    const out: Record<string, unknown> = {}
    for (const key of Object.keys(value)) {
      const field = convert((value as Record<string, unknown>)[key])
      if (field === INVALID) return INVALID
      setField(out, key, field)
    }
    return out
  }
}

const PARSE_OPTIONS: AST.ParseOptions = {}

const refinement = (ast: AST.Refinement, direction: Direction): Convert | undefined => {
  if (direction === "encode" && AST.typeAST(ast) !== ast) return undefined
  const from = specialize(ast.from, direction)
  return (value) => {
    const out = from(value)
    return out === INVALID || Option.isSome(ast.filter(out, PARSE_OPTIONS, ast)) ? INVALID : out
  }
}

const transformation = (ast: AST.Transformation, direction: Direction): Convert | undefined => {
  if (ast.transformation._tag !== "FinalTransformation") return undefined
  const transform = ast.transformation[direction]
  const first = specialize(direction === "decode" ? ast.from : ast.to, direction)
  const last = specialize(direction === "decode" ? ast.to : ast.from, direction)
  const whole = throughSchema(ast, direction)
  let isEffectful = false
  return (value) => {
    if (isEffectful) return whole(value)
    const input = first(value)
    if (input === INVALID) return INVALID
    const result: unknown = transform(input, PARSE_OPTIONS, ast, value)
    if (Either.isEither(result)) return Either.isRight(result) ? last(result.right) : INVALID
    isEffectful = true
    return whole(value)
  }
}

let recursionDepth = 0

const recursive = (ast: AST.Suspend, direction: Direction): Convert => {
  let convert: Convert | undefined
  return (value) => {
    if (recursionDepth >= MAX_NESTING) throw nestedTooDeeply()
    convert ??= specialize(ast.f(), direction)
    recursionDepth++
    try {
      return convert(value)
    } finally {
      recursionDepth--
    }
  }
}

const fastPath = (ast: AST.AST, direction: Direction): Convert | undefined => {
  if (changesParsing(ast)) return undefined
  switch (ast._tag) {
    case "UnknownKeyword":
    case "AnyKeyword":
      return (value) => value
    case "Refinement":
      return refinement(ast, direction)
    case "Transformation":
      return transformation(ast, direction)
    case "Suspend":
      return recursive(ast, direction)
    case "TypeLiteral":
      return record(ast, direction) ?? generated(ast, direction)
    default:
      return generated(ast, direction)
  }
}

const converters = {
  decode: perNode((ast) => fastPath(ast, "decode") ?? throughSchema(ast, "decode")),
  encode: perNode((ast) => fastPath(ast, "encode") ?? throughSchema(ast, "encode"))
}

export const specialize = (ast: AST.AST, direction: Direction): Convert => converters[direction](ast)
