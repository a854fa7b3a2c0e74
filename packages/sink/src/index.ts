export { DeliveryError } from "./DeliveryError.ts"
export * as ElasticsearchBulk from "./ElasticsearchBulk.ts"
export * as HttpSink from "./HttpSink.ts"
export type { DeliveryReport } from "./report.ts"
