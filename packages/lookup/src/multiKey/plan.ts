import { compileUrlTemplate, resolveMethod, reveal } from "@http-connector/core"
import { compileEncode, invalidOption, valueText } from "@http-connector/formats"
import { type BatchLimits, type BatchOptions, resolveBatchLimits } from "../batchOptions.ts"
import { cacheKeyOfRequest, withHeaders } from "../key.ts"
import type { LookupOptions } from "../options.ts"
import * as QueryCreator from "../QueryCreator.ts"
import { makeRequestBuilder, type RequestBuilder } from "../request.ts"
import { gatheredField } from "./field.ts"
import { KeyRequest, urlLength } from "./KeyRequest.ts"
import { resolveStyle, type Style } from "./style.ts"

type Fields = Readonly<Record<string, unknown>>

export interface Gathering<B> extends BatchLimits {
  readonly style: Style
  readonly hasClassify: boolean
  /** The `KeyPart.id` that a row answers. Throws for a row that does not say. */
  readonly idOfRow: (row: B) => string
}

interface BatchPlan<K, B> extends Gathering<B> {
  /** Builds `KeyRequest`s. */
  readonly requests: RequestBuilder<K>
}

/** Leaves the lookup's `query` only the fields that a request's keys have in common. */
const withoutField = <K, B>(
  query: LookupOptions<K, B, unknown>["query"],
  field: string
): LookupOptions<K, B>["query"] => {
  if (typeof query === "function") return query
  if (query === QueryCreator.elasticsearch) throw invalidOption("query", "a URI search cannot be used with batch")
  const others = (names: ReadonlyArray<string>): Array<string> => names.filter((name) => name !== field)
  const { compile } = query ?? QueryCreator.parameters
  return { compile: (key) => compile({ ...key, fields: others(key.fields), unplaced: others(key.unplaced) }) }
}

export const planBatches = <K, B>(
  options: LookupOptions<K, B, unknown>,
  batch: BatchOptions<K, B>,
  accept: string
): BatchPlan<K, B> => {
  const limits = resolveBatchLimits(batch)
  const { placeholders } = compileUrlTemplate("url", reveal(options.url, "url"))
  const { name, wireName } = gatheredField(options.key, placeholders, batch.field)
  const style = resolveStyle(batch.style ?? "repeat", batch.parameter, wireName)
  const inBody = batch.style === "json"
  if (options.result === "single") throw invalidOption("result", 'the answer to several keys is an "array"')
  if (inBody && ["GET", "HEAD"].includes(resolveMethod("method", options.method ?? "GET"))) {
    throw invalidOption("batch.style", "json sends the keys as the body; set the method to POST")
  }
  const bases = makeRequestBuilder({ ...options, query: withoutField<K, B>(options.query, wireName) }, accept)
  const encodeKey = compileEncode(options.key) as (key: K) => Fields
  const keyOf = (batch.keyOf ?? ((row: B): unknown => row)) as (row: B) => Fields | null | undefined

  const build: RequestBuilder<K>["build"] = (key, recordHeaders) => {
    const base = bases.build(key, recordHeaders)
    const encoded = encodeKey(key)[wireName]
    // No row could be matched with a null.
    if (encoded === undefined || (key as Fields)[name] === null)
      throw new Error(`the key has no ${name} to be gathered`)
    if (inBody && base.body !== undefined)
      throw new Error("the list of keys is the body, so the query may not give one")
    const item = style.item(encoded)
    const alone = style.write(base, [item])
    if (urlLength(alone) > limits.maxUrlLength) {
      throw new Error(
        `with this key alone the URL has ${urlLength(alone)} characters, of ${limits.maxUrlLength} allowed`
      )
    }
    // Rows are matched by text, and only JSON can ask for 1 and "1" as two keys.
    const kind = inBody ? typeof encoded : ""
    const group = `${kind}${withHeaders(cacheKeyOfRequest(base.origin, base.path, base.body), base.headers)}`
    return new KeyRequest(alone, { base, group, item, id: valueText((key as Fields)[name]) })
  }

  return {
    ...limits,
    hasClassify: options.classify !== undefined,
    style,
    requests: { ...bases, keyFields: [...bases.keyFields, batch.parameter ?? wireName], build },
    idOfRow: (row) => {
      const value = keyOf(row)?.[name]
      if (value !== undefined && value !== null) return valueText(value)
      throw new Error(`a row has no ${name}, so it cannot be matched with a key`)
    }
  }
}
