export {
  type AdaptiveConcurrency,
  type Auth,
  AuthLayer,
  CacheLayer,
  type CircuitBreakerOptions,
  type Classify,
  type Concurrency,
  DeadLetterError,
  DeadLetters,
  DecodeError,
  type Exchange,
  type FailureReason,
  FatalError,
  GraphQL,
  type HeadersInput,
  type HedgeOptions,
  HttpClientLayer,
  type HttpRequest,
  type HttpResponse,
  type HttpTransport,
  IgnoredError,
  type LookupCache,
  RateLimit,
  type Reading,
  ReplayableSource,
  RetryableError,
  RetrySchedule,
  type Secret,
  type Segment,
  type StatusExpression,
  type Verdict
} from "@http-connector/core"
export {
  ConfigurationError,
  Format,
  type ReadingSchema,
  type SchemaOf,
  type StandardSchema,
  type WritingSchema
} from "@http-connector/formats"
export { HttpLookup, Pagination, QueryCreator } from "@http-connector/lookup"
export {
  Checkpoint,
  CheckpointError,
  type CheckpointReason,
  CheckpointStore,
  DurableBuffer,
  DurableBufferError,
  FileError,
  FileSink,
  FileSource
} from "@http-connector/pipeline"
export { DeliveryError, type DeliveryReport, ElasticsearchBulk, HttpSink } from "@http-connector/sink"
