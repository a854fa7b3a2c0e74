import { libraryNames, type OptionNames } from "@http-connector/formats"
import * as FiberRef from "effect/FiberRef"

/** How a connector's errors and warnings name options. It is read when the connector is made. */
export const currentOptionNames: FiberRef.FiberRef<OptionNames> = FiberRef.unsafeMake(libraryNames)
