// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the script's variables
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sql } from "effect-http-connector/sql"
import { lookup, S, sinkJob } from "./setup.ts"

const variables = { HOOK: "http://api.test/hooks/t0ps3cret", API: "http://api.test", KEY: "t0ps3cret" }

it.effect.each([
  [{ url: "${HOOK}" }, "http://api.test/***"],
  [{ url: "${API}/hooks/${KEY}" }, "http://api.test/***"],
  [{ url: "${API}/in" }, "http://api.test/in"],
  [{ url: "${API}/in?key=${KEY}" }, "http://api.test/in?key=***"],
  [{ url: "${HOOK}", [`${S}hide-path`]: false }, variables.HOOK]
])("hides a path that a variable gives: %j", ([options, shown]) =>
  Effect.gen(function* () {
    const script = sinkJob(options).replace("SELECT * FROM Input", "VALUES (1)")
    const plan = String(yield* Sql.explain(script, { variables }))
    expect(new Set(plan.match(/http:\S+/g))).toEqual(new Set([shown]))
  })
)

it.effect.each(['{"key": "t0ps3cret", "id": {{id}}}', '{"q": "t0ps3cret:{{id}}"}', "key=t0ps3cret&id={{id}}"])(
  "keeps what the template %s spells out from the debug log",
  (template) =>
    Effect.gen(function* () {
      const options = { "lookup-method": "POST", "http.request.body-template": template, "http.logging.level": "MAX" }
      const { logs, bodies } = yield* lookup(options, { debug: true, rows: [{ id: "visible" }] })
      expect(bodies[0]).toContain("t0ps3cret")
      expect(logs).toMatch(/request body .*visible/)
      expect(logs).not.toContain("t0ps3cret")
    })
)
