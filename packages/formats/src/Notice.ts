/** What a format changed or passed over without failing. Formats do no I/O, so their caller logs and counts it. */
export interface Notice {
  /** `skipped` is given once for each record, and `nulled` once for each value, so that they can be counted. */
  readonly kind: "skipped" | "nulled" | "rounded" | "unmatched" | "lineBreak" | "blankLine" | "other"
  /** The cause, with the column if there is one. The caller adds the file, request or message. */
  readonly message: string
  /** From 1, where the format knows it. */
  readonly line?: number | undefined
}

/** Is called while the record is read or written, so the listener knows which one it is. It never throws. */
export type Notify = (notice: Notice) => void

export const ignoreNotices: Notify = () => {}

/** For records that are sent one to a request or message, and so are not read as lines. */
export const exceptLineNotices =
  (notify: Notify): Notify =>
  (notice) => {
    if (notice.kind !== "lineBreak" && notice.kind !== "blankLine") notify(notice)
  }
