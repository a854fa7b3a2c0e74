export { JobError, SqlError } from "@http-connector/sql"
export { FlinkOptions, Sql, SqlPlugins } from "@http-connector/tables"
