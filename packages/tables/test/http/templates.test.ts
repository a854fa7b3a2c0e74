// One table of body templates, run through the library, FlinkOptions and SQL.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { HttpLookup, QueryCreator } from "effect-http-connector"
import { FlinkOptions } from "effect-http-connector/sql"
import { ScriptedTransport } from "effect-http-connector/testing"
import { L, lookup } from "./setup.ts"

const url = "http://api.test/items"
const key = Schema.Struct({ id: Schema.String, n: Schema.Number })

const properties = (template, type) => ({
  "lookup-method": "POST",
  "http.request.body-template": template,
  ...(type && { [`${L}header.content-Type`]: type })
})

const sendWith = (options, id) =>
  Effect.gen(function* () {
    const api = yield* ScriptedTransport.make([{ json: {} }])
    const made = yield* Effect.provide(HttpLookup.make({ ...options, key, response: Schema.Unknown }), api.layer)
    yield* made.get({ id, n: 7 })
    return api.requests[0].body
  })

const fronts = {
  "the library": (template, type, id) =>
    sendWith({ url, method: "POST", headers: { "Content-Type": type }, query: QueryCreator.template(template) }, id),
  FlinkOptions: (template, type, id) =>
    Effect.flatMap(FlinkOptions.lookup({ url, ...properties(template, type) }), ({ options }) => sendWith(options, id)),
  SQL: (template, type, id) => {
    const columns = "id STRING, n INT"
    const job = { input: columns, columns, select: "t.n", on: "i.id = t.id AND i.n = t.n", rows: [{ id, n: 7 }] }
    return Effect.flatMap(lookup(properties(template, type), job), ({ bodies, error }) =>
      error === undefined ? Effect.succeed(bodies[0]) : Effect.fail(error)
    )
  }
}

const form = "application/x-www-form-urlencoded; charset=UTF-8"
const graphql = "application/graphql"
const xml = "application/soap+xml"
const query = (text) => JSON.stringify({ query: text })

const bodies = [
  ['{"a": {{id}}, "b": "{{n}}\\/{{id}}"}', undefined, 'x"\\', '{"a": "x\\"\\\\", "b": "7\\/x\\"\\\\"}'],
  ['{"a": {{id}}}', form, "a&b", '{"a": "a&b"}'],
  ['{"a": "[{{id}}] said \\"{{id}}\\""}', undefined, '"', '{"a": "[\\"] said \\"\\"\\""}'],
  [query('{"a": "{{id}}", "b": {{id}}}'), undefined, '"', query('{"a": "\\"", "b": "\\""}')],
  [query('{ shop(name: "{{id}}") { n } }'), undefined, 'A "B"\n', query('{ shop(name: "A \\"B\\"\\n") { n } }')],
  [query("query Q { a(n: {{n}}, s: {{id}}) }"), undefined, "OPEN", query("query Q { a(n: 7, s: OPEN) }")],
  [query("{ a(s: {{id}}) }"), undefined, "1) b(s: 2", query('{ a(s: "1) b(s: 2") }')],
  [query("{ a(s: {{id}}) }"), undefined, "null", query('{ a(s: "null") }')],
  ['{ a(s: {{id}}, t: "{{id}}") }', graphql, "x", '{ a(s: "x", t: "x") }'],
  ['# a "\n{ a(s: "{{id}}") }', graphql, '"', '# a "\n{ a(s: "\\"") }'],
  ['{ a(s: """\n  is {{id}}""") }', graphql, "a b", '{ a(s: """\n  is a b""") }'],
  ['{ a(s: """\n  is {{id}}""") }', graphql, '"a"', '{ a(s: "is \\"a\\"") }'],
  ["name={{id}}&x={{n}}", form, "A&B=1 %", "name=A%26B%3D1+%25&x=7"],
  ["name={{id}}", undefined, "A&B", "name=A%26B"],
  ['data={"a":{{id}}}', form, '&"', 'data={"a":"%26%5C""}'],
  ["<a>{{id}}</a>", undefined, "<b>&\r", "<a>&lt;b&gt;&amp;&#13;</a>"],
  [`<a b="{{id}}" c='{{id}}' d={{id}}/>`, xml, `"'\n`, `<a b="&quot;'&#10;" c='"&apos;&#10;' d="&quot;'&#10;"/>`],
  ["<a><![CDATA[{{id}}]]></a>", xml, "<]]>", "<a><![CDATA[<]]]]>&gt;<![CDATA[]]></a>"],
  ['<a>{"b": {{id}}}</a>', xml, "<", '<a>{"b": "&lt;"}</a>'],
  ["<a{{n}}>{{id}}<!-- {{n}} --></a{{n}}>", xml, "x", "<a7>x<!-- 7 --></a7>"],
  ['{{n}},{{id}},"<{{id}}>"', "text/csv", 'a,"', '7,"a,""","<a,"">"'],
  ["find {{id}} where n = '{{n}}'", "text/plain", '"', `find "\\"" where n = '7'`]
]

const refusals = [
  ['{"secret":\n "\\{{id}}"}', undefined, "line 2, column 4 of the template stands in the middle of a backslash"],
  ["{secret: '{{id}}'}", undefined, "column 11 of the template stands in single quotes"],
  [query("{ secret(a: 1) } # {{id}}"), undefined, "column 30 of the template stands in a GraphQL comment"],
  ["secret=%2{{id}}", form, "percent escape"],
  ["<secret><{{id}}/></secret>", xml, "name of an XML element"],
  ["<secret><!-- {{id}} --></secret>", xml, "XML comment"],
  ["<secret>&{{id}};</secret>", xml, "XML entity"],
  ["--secret\r\n\r\n{{id}}\r\n--secret--", "multipart/form-data; boundary=secret", "line 3, column 1"]
]

describe.each(Object.entries(fronts))("a body template in %s", (_, send) => {
  it.scoped.each(bodies)("escapes for its place: %j", ([template, type, id, body]) =>
    Effect.map(send(template, type, id), (sent) => expect(sent).toBe(body))
  )

  it.scoped.each(refusals)("is refused with the place and without its text: %j", ([template, type, message]) =>
    Effect.map(Effect.flip(send(template, type, "x")), (error) => {
      expect(error._tag).toMatch(/ConfigurationError|SqlError/)
      expect(error.message).toContain(message)
      expect(error.message).not.toContain("secret")
    })
  )

  it.scoped("fails the key that XML cannot hold", () =>
    Effect.map(Effect.flip(send("<a>{{id}}</a>", xml, "\x01")), ({ message }) => expect(message).toContain("U+0001"))
  )
})
