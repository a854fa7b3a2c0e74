export {
  type AdaptiveConcurrency,
  type Auth,
  AuthLayer,
  CacheLayer,
  type CircuitBreakerOptions,
  type Classify,
  type Concurrency,
  ConfigurationError,
  DeadLetterError,
  DeadLetters,
  DecodeError,
  type Exchange,
  type FailureReason,
  FatalError,
  Format,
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
  type ReplayableSource,
  RetryableError,
  RetrySchedule,
  type SchemaOf,
  type Secret,
  type Segment,
  type StatusExpression,
  type Verdict
} from "@http-connector/core"
export { HttpLookup, Pagination, QueryCreator } from "@http-connector/lookup"
export {
  Checkpoint,
  CheckpointError,
  type CheckpointReason,
  CheckpointStore,
  FileError,
  FileSource
} from "@http-connector/pipeline"
export {
  DeliveryError,
  type DeliveryReport,
  DurableBuffer,
  DurableBufferError,
  ElasticsearchBulk,
  HttpSink
} from "@http-connector/sink"
