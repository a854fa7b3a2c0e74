import * as Data from "effect/Data"

/** An option is wrong. Raised while a connector or a layer is built, before any request. */
export class ConfigurationError extends Data.TaggedError("ConfigurationError")<{
  /** The option's path, such as `batch.maxRecords`. */
  readonly option: string
  readonly problem: string
}> {
  override get message(): string {
    return `Invalid option ${this.option}: ${this.problem}`
  }
}

/** Options are checked by plain functions that throw this; `configure` makes it a typed failure. */
export const invalidOption = (option: string, problem: string): ConfigurationError =>
  new ConfigurationError({ option, problem })

/** The words of anything that was thrown. It never throws, since it runs inside the transport's callbacks. */
export const messageOf = (thrown: unknown): string => {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown)
  } catch {
    return "a value that has no text was thrown"
  }
}

/** For checks that serve options and records alike: a record's fault is no fault of an option. */
export const problemOf = (thrown: unknown): string =>
  thrown instanceof ConfigurationError ? thrown.problem : messageOf(thrown)
