import { JobError } from "@http-connector/sql"

export const tableError = (table: string, cause: Error): JobError =>
  new JobError({ message: `Table ${table}: ${cause.message}`, cause })
