export { Auth } from "./auth/Auth.ts"
export * as AuthLayer from "./auth/AuthLayer.ts"
export { oidcAuthenticator, oidcLayer } from "./auth/oidc/authenticator.ts"
export { TokenSources } from "./auth/oidc/TokenSources.ts"
export * as CacheLayer from "./cache/CacheLayer.ts"
export * from "./cache/LookupCache.ts"
export { type CacheKey, type Stale, Store } from "./cache/Store.ts"
export * as HttpClientLayer from "./client/HttpClientLayer.ts"
export { resolveProxy } from "./client/node/proxy.ts"
export { resolveTls } from "./client/node/tls.ts"
export * from "./deadLetters/DeadLetter.ts"
export * as DeadLetters from "./deadLetters/DeadLetters.ts"
export * from "./deadLetters/FailureStreak.ts"
export { plainJson } from "./deadLetters/line.ts"
export { openLetterFile } from "./deadLetters/writeFile.ts"
export * from "./errors.ts"
export {
  astOf,
  type Decoder,
  type DecoderOptions,
  type Encoder,
  type Framing,
  isBlank,
  lineFraming,
  type Payload,
  type SchemaOf
} from "./format/contract.ts"
export { cellReader } from "./format/csvCells.ts"
export * as Format from "./format/Format.ts"
export { JsonBody, jsonBodyOf } from "./format/json/JsonBody.ts"
export { JsonNumber } from "./format/json/JsonNumber.ts"
export { parseExactJson, parseJson } from "./format/json/parse.ts"
export { compileJsonPath, isJsonObject } from "./format/json/path.ts"
export { escaped as escapeJsonText } from "./format/json/writer.ts"
export { compileRows, refusePaths, tooManyRows } from "./format/rows.ts"
export * from "./format/schema/codec.ts"
export { fieldsOf } from "./format/schema/encodedSide.ts"
export { hasExactNumbers } from "./format/schema/exactNumbers.ts"
export { astForWriting } from "./format/schema/wire.ts"
export { stringifyJson } from "./format/stringifyJson.ts"
export * as GraphQL from "./GraphQL.ts"
export { type Address, appendQuery, escapeUnsendable, parseAddress } from "./http/address.ts"
export { decodeText, decodeWindows1252, encodingNamed } from "./http/charset.ts"
export { formEscape, valueText } from "./http/escape.ts"
export * from "./http/HttpRequest.ts"
export { HttpResponse } from "./http/HttpResponse.ts"
export * from "./http/HttpTransport.ts"
export * from "./http/headers.ts"
export { isSecretName, safeUrl, scrub, secretsOf } from "./http/redact.ts"
export { isPresent, reportedError } from "./http/reportedError.ts"
export { parseStatuses, type StatusExpression, type StatusOptions, statusClassifier } from "./http/status.ts"
export * from "./http/UrlTemplate.ts"
export type { Classify, DetailedVerdict, Verdict, VerdictName } from "./http/verdict.ts"
export { type AdaptiveConcurrency, type Concurrency, resolveConcurrency } from "./limit/aimd.ts"
export type { CircuitBreakerOptions } from "./limit/circuitOptions.ts"
export * from "./limit/Hedging.ts"
export { resolvePace } from "./limit/pace.ts"
export * as RateLimit from "./limit/RateLimit.ts"
export { sharedLimit } from "./limit/shared.ts"
export type { Caller } from "./observe/Caller.ts"
export type { Meter } from "./observe/Meter.ts"
export { metricPrefix } from "./observe/metricKeys.ts"
export * from "./observe/warn.ts"
export * from "./options.ts"
export type { RequestCounts } from "./path/attempt.ts"
export { isIgnored } from "./path/classify.ts"
export * from "./path/Endpoint.ts"
export type { Reporter } from "./path/failure.ts"
export type { FlowOptions } from "./path/flow.ts"
export type { Exchange, ExchangeCallback } from "./path/observe.ts"
export type { Runner } from "./path/Runner.ts"
export {
  aborted,
  awaitSend,
  Call,
  ChildCall,
  type Halted,
  type Result,
  type Send,
  type Step,
  skipStep
} from "./path/Send.ts"
export type { RequestOptions } from "./path/sender.ts"
export type * from "./ReplayableSource.ts"
export { type Backoff, type RetryPolicy, resolveRetryPolicy, startBackoff } from "./retry/policy.ts"
export * as RetrySchedule from "./retry/RetrySchedule.ts"
export * from "./retry/split.ts"
export type { Deadline } from "./runtime/Deadlines.ts"
export * from "./runtime/draining.ts"
export * from "./runtime/EpochOutput.ts"
export * from "./runtime/folders.ts"
export * from "./runtime/LinkedList.ts"
export * from "./runtime/openBuffers.ts"
export * from "./runtime/Signal.ts"
export * from "./runtime/upstreamCause.ts"
