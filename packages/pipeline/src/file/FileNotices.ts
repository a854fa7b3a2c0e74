import type { LogNotice } from "@http-connector/core"
import type { Notify } from "@http-connector/formats"

/** Logs what a format says about one file, with the line. */
export class FileNotices {
  readonly file: string
  /** Of the record that is being read, for notices that have no line of their own. */
  line: number | undefined
  readonly notify: Notify

  constructor(file: string, log: LogNotice) {
    this.file = file
    this.notify = (notice) =>
      log(notice, () => {
        const line = notice.line ?? this.line
        return `${file}${line === undefined ? "" : `:${line}`}: ${notice.message}`
      })
  }
}
