import { JobError } from "../errors.ts"

/** An error of the library as the failure of a job. */
export const causedBy = (cause: Error): JobError =>
  cause instanceof JobError ? cause : new JobError({ message: cause.message, cause })
