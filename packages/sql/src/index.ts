// For the command line.
export { metricPrefix } from "@http-connector/core"
export {
  CheckpointError,
  defaultDrainMillis,
  FileError,
  inputName,
  readTextFile,
  writeStandardOutput
} from "@http-connector/pipeline"
export { JobError, SqlError, suggestion } from "./errors.ts"
export * as FlinkOptions from "./FlinkOptions.ts"
export { csvRowWriter, defaultCsvOptions } from "./format/csv.ts"
export { defaultJsonOptions, jsonRowWriter } from "./format/json.ts"
export { compile } from "./job/compile.ts"
export type { CompileOptions, Job, JobOutput, ResultSet, ResultShape, RunSettings } from "./job/Job.ts"
export { type JobCounts, type JobReport, type JoinCounts, Progress } from "./job/Progress.ts"
export { eventLoopRunsEmpty } from "./job/stuck.ts"
export { optionReference } from "./options/reference.ts"
export { duration } from "./options/valueTypes.ts"
export { makePlugins, PluginRegistry, type Plugins, pluginProblem } from "./plugins/Plugins.ts"
export * as SqlPlugins from "./plugins/SqlPlugins.ts"
export * as Sql from "./Sql.ts"
export { sqlText } from "./types/display.ts"
export { type Column, type Row, type SqlType, STRING, type Value } from "./types/SqlType.ts"
