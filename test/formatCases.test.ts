import { BigDecimal, Effect, Logger } from "effect"
import { describe, expect, it } from "vitest"
import { cases } from "./formatCases/cases.ts"
import { places } from "./formatCases/places.ts"

const plain = (value) => {
  if (BigDecimal.isBigDecimal(value)) return BigDecimal.format(value)
  return value instanceof Date ? value.toISOString() : value
}

const outcomeOf = async (read) => {
  const warnings = []
  const logger = Logger.make(({ message }) => warnings.push(String(message)))
  const { left, right } = await read.pipe(
    Effect.either,
    Effect.provide(Logger.replace(Logger.defaultLogger, logger)),
    Effect.runPromise
  )
  const rows = right?.rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)]))
  )
  return { error: left?.message, rows, report: right?.report, warnings }
}

describe.each(Object.entries(cases))("%s", (_, group) => {
  for (const input of group) {
    const readers = Object.entries(places).filter(([name]) => !input.except.includes(name))
    it.each(readers)(`${input.name}, in %s`, async (name, { read, place }) => {
      const { error, rows, report, warnings } = await outcomeOf(read(input))
      if (input.error !== undefined) {
        expect(error, JSON.stringify(rows)).toMatch(input.error)
        expect(error).toMatch(place)
        return
      }
      expect(error).toBeUndefined()
      expect(rows).toEqual(input.rows)
      expect(warnings).toEqual(input.warning === undefined ? [] : [expect.stringMatching(input.warning)])
      for (const warning of warnings) expect(warning).toMatch(place)
      if (!name.includes("SQL")) return
      expect([report.skipped, report.valuesMadeNull]).toEqual([input.skipped ?? 0, input.valuesMadeNull])
    })
  }
})
