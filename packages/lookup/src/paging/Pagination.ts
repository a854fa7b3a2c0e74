/** Ways to get from one page of a result to the next. */

import type { HttpResponse } from "@http-connector/core"
import {
  carryingUnknownOptions,
  compileJsonPath,
  invalidOption,
  isJsonObject,
  jsonBodyOf,
  messageOf,
  type OptionList
} from "@http-connector/formats"
import { counted } from "./counted.ts"
import { nextLinkIn } from "./linkHeader.ts"
import { following, type Page } from "./Pager.ts"
import { type NextPage, type NextRequest, type Pagination, PaginationId } from "./Paging.ts"
import { type Location, withLink, withParameter } from "./rewrite.ts"

export type { NextPage, NextRequest, Page, Pagination }

/** The parameter that names a page. */
export interface ParameterOptions {
  readonly parameter?: string | undefined
  /** Default `query`. `body` is a form or a JSON object, in which `a.b` is the member `b` of `a`. */
  readonly location?: Location | undefined
}

/** Options of `cursor`. */
export interface CursorOptions extends ParameterOptions {
  /** A JSON path to the cursor, from the top of the body. */
  readonly path: string
}

/** Options of `page` and `offset`. */
export interface CountOptions extends ParameterOptions {
  /** The parameter's first value, unless the request has one already. Default 1 for a page and 0 for an offset. */
  readonly first?: number | undefined
  /** The rows to ask for on each page. */
  readonly size?: number | undefined
  /** The parameter that carries `size`. */
  readonly sizeParameter?: string | undefined
  /** Saves the request for the empty page at the end. Only for a server that never gives less than `size` before. */
  readonly stopAtShortPage?: boolean | undefined
}

const cursorOptionList: OptionList<CursorOptions> = { parameter: true, location: true, path: true }

const countOptionList: OptionList<CountOptions> = {
  parameter: true,
  location: true,
  first: true,
  size: true,
  sizeParameter: true,
  stopAtShortPage: true
}

const parameterIn = (options: ParameterOptions, usual: string): { parameter: string; location: Location } => {
  const { parameter = usual, location = "query" } = options
  if (typeof parameter !== "string" || parameter === "") throw invalidOption("pagination.parameter", "expected a name")
  if (location !== "query" && location !== "body") {
    throw invalidOption("pagination.location", 'expected "query" or "body"')
  }
  return { parameter, location }
}

/** Gives `undefined` for each way in which APIs say that nothing follows. */
const pointerAt = (path: string): ((response: HttpResponse) => unknown) => {
  if (typeof path !== "string") throw invalidOption("pagination.path", 'expected a JSON path such as "$.next"')
  const select = compileJsonPath("pagination.path", path)
  const canMatchMany = Array.isArray(select(null)) && path !== "$"
  return (response) => {
    let found: unknown
    try {
      const body = jsonBodyOf(response)
      found = body.either() === undefined ? undefined : select(body.either())
      // Anything but text may be or hold a number, of which every digit must go back.
      if (typeof found !== "string" && found !== undefined && found !== null) found = select(body.lossless())
    } catch (thrown) {
      throw new Error(`${path} cannot be read: ${messageOf(thrown)}`)
    }
    if (canMatchMany && Array.isArray(found)) {
      if (found.length > 1) throw new Error(`${path} has ${found.length} matches`)
      found = found[0]
    }
    return found === null || found === "" || found === false ? undefined : found
  }
}

/** Follows the `Link` header's `rel="next"` until a page has none. */
export const linkHeader = (): Pagination => ({
  [PaginationId]: () =>
    following(({ request, response }) => {
      const link = nextLinkIn(response.header("link") ?? "")
      return link === undefined ? undefined : withLink(request, response, link)
    })
})

/** Follows the link at a JSON path of the body until it is absent, null, false or empty. */
export const nextUrl = ({ path }: { readonly path: string }): Pagination => ({
  [PaginationId]: () => {
    const linkOf = pointerAt(path)
    return following(({ request, response }) => {
      const link = linkOf(response)
      if (link === undefined) return undefined
      if (typeof link !== "string") throw new Error(`the next link at ${path} is not text`)
      return withLink(request, response, link)
    })
  }
})

/** Sends back the value at a JSON path, by default as `cursor`, until it is absent, null, false or empty. */
export const cursor = (options: CursorOptions): Pagination =>
  carryingUnknownOptions<Pagination>("Pagination.cursor", options, cursorOptionList, {
    [PaginationId]: () => {
      const { parameter, location } = parameterIn(options, "cursor")
      const cursorOf = pointerAt(options.path)
      return following(({ request, response }) => {
        const found = cursorOf(response)
        if (found === undefined) return undefined
        if (location === "query" && (isJsonObject(found) || Array.isArray(found))) {
          throw new Error(`the cursor at ${options.path} is neither text nor a number`)
        }
        return withParameter(request, location, parameter, found)
      })
    }
  })

const counting =
  (usual: string, usualFirst: number, step: (entries: number) => number) =>
  (options: CountOptions = {}): Pagination =>
    carryingUnknownOptions<Pagination>(`Pagination.${usual}`, options, countOptionList, {
      [PaginationId]: (layout) => {
        const { first = usualFirst, size, sizeParameter, stopAtShortPage = false } = options
        return counted({ ...parameterIn(options, usual), first, size, sizeParameter, stopAtShortPage, step }, layout)
      }
    })

/** Counts a parameter, by default `page`, up by one until a page is empty. */
export const page: (options?: CountOptions) => Pagination = counting("page", 1, () => 1)

/** Moves a parameter, by default `offset`, on by the rows that came, until a page is empty. */
export const offset: (options?: CountOptions) => Pagination = counting("offset", 0, (entries) => entries)
