import type { StandardSchema } from "../StandardSchema.ts"
import type { Shape } from "../shape/Shape.ts"
import { describedShape, type Side, unknown } from "./jsonSchema.ts"
import { valibotShape } from "./valibot.ts"

/** What a schema tells of its values. It finds columns and names, and checks nothing: the validator does that. */
export const standardShape = (schema: StandardSchema, side: Side): Shape =>
  schema["~standard"].vendor === "valibot"
    ? valibotShape(schema as object, side)
    : (describedShape(schema, side) ?? unknown)

/** ArkType, for one, sorts its fields by name. */
export const keepsDeclaredOrder = (schema: StandardSchema): boolean =>
  ["zod", "valibot"].includes(schema["~standard"].vendor)
