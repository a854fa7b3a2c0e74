/** The date layouts that `csv.date-format` names. */
import { civilFromDays, dateOf, formatDate, monthName, monthNumber } from "@http-connector/sql"

export interface DatePattern {
  readonly text: string
  /** Rewrites a leading date as `yyyy-MM-dd`. Text that starts with no such date stays as it is. */
  readonly toIso: (text: string) => string
  readonly format: (days: number) => string
}

const readMonth = (text: string): number => (/^\d/.test(text) ? Number(text) : monthNumber(text))

/** Takes `yyyy`, one of `M`, `MM` and `MMM`, and `d` or `dd`, with anything but letters and digits between them. */
export const parseDatePattern = (text: string): DatePattern | undefined => {
  const tokens: ReadonlyArray<string> = text.match(/yyyy|M{1,3}|dd?|[^A-Za-z\d]+/g) ?? []
  const order = tokens.map((token) => token.charAt(0)).filter((letter) => "yMd".includes(letter))
  if (tokens.join("") !== text || order.toSorted().join("") !== "Mdy") return undefined
  // With nothing between two numbers, only their width tells them apart.
  const isPacked = /y[Md]|M[yd]|d[yM]/.test(text) && !text.includes("MMM")
  if (isPacked && (tokens.includes("d") || tokens.includes("M"))) return undefined
  const syntaxOf = (token: string): string => {
    if (token === "yyyy") return "(\\d{4})"
    if (token === "MMM") return "([A-Za-z]{3})"
    if (/^[Md]/.test(token)) return isPacked ? "(\\d\\d)" : "(\\d\\d?)"
    return token.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
  }
  const syntax = new RegExp(`^${tokens.map(syntaxOf).join("")}(?!\\d)`)
  const [year, month, day] = [order.indexOf("y") + 1, order.indexOf("M") + 1, order.indexOf("d") + 1]
  return {
    text,
    toIso: (cell) => {
      const match = syntax.exec(cell)
      if (match === null) return cell
      const days = dateOf(Number(match[year]), readMonth(match[month] ?? ""), Number(match[day]))
      // Left as it is, a day that yyyy-dd-MM does not have could be read the other way round.
      return days === undefined ? "" : formatDate(days) + cell.slice(match[0].length)
    },
    format: (days) => {
      const date = civilFromDays(days)
      const parts: Record<string, number> = { y: date.year, M: date.month, d: date.day }
      const write = (token: string): string =>
        token === "MMM"
          ? monthName(date.month).slice(0, 3)
          : `${parts[token.charAt(0)] ?? token}`.padStart(token.length, "0")
      return tokens.map(write).join("")
    }
  }
}
