// FUZZ_RUNS sets the number of cases, and FUZZ_SEED which ones.
import { FastCheck as fc } from "effect"
import { parse, valueFromASTUntyped } from "graphql"
import { expect, it } from "vitest"
import { ConfigurationError } from "../src/errors.ts"
import { compileBodyTemplate } from "../src/template/body.ts"

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 1000), seed: Number(process.env.FUZZ_SEED ?? 1) }
const timeout = 30_000 + runs.numRuns * 10

const compile = (template, contentType) =>
  compileBodyTemplate(template, {
    option: "query",
    contentType,
    field: () => ({ json: JSON.stringify, isNumber: false })
  })

const pieces = [
  ..."\"'\\{}[]()<>&=%+#:,;/ \t\r\na1é😀\uFFFC",
  '"""',
  "]]>",
  "<![CDATA[",
  "&amp;",
  "%22",
  "\\u00",
  "null"
]
const soupOf = (words) => fc.array(fc.constantFrom(...words), { maxLength: 30, size: "max" }).map((all) => all.join(""))

const characters = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }
const xmlText = (text) => {
  expect(text.replace(/<!\[CDATA\[.*?\]\]>|&#?\w+;/gs, "-")).not.toMatch(/[<&]|\]\]>/)
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/<!\[CDATA\[(.*?)\]\]>|&#(\d+);|&(\w+);/gs, (_, data, code, name) =>
      code === undefined ? (data ?? characters[name]) : String.fromCharCode(code)
    )
}
const xmlAttribute = (body) => xmlText(/^<a b="([^"]*)"\/>$/.exec(body)[1].replace(/[\t\r\n]/g, " "))
const xmlContent = (body) => xmlText(body.slice(3, -4))
const argument = (body) => valueFromASTUntyped(parse(body).definitions[0].selectionSet.selections[0].arguments[0].value)
const member = (body) => JSON.parse(body).q
const formField = (body) => new URLSearchParams(body).get("q")
const around = (encode) => (inner) => encode(inner.replace("{{v}}", "HOLE")).replace("HOLE", "{{v}}")

/** A template, and how a server reads the value from the body. */
const documents = [
  ['{"q": {{v}}}', member],
  ['{"q": "{{v}}"}', member],
  ['{ a(q: "{{v}}") }', argument],
  ['query Q { a(q: """\n  {{v}}\n""") }', argument]
]
const wrappers = [
  [around((inner) => JSON.stringify({ q: inner })), member],
  [around((inner) => String(new URLSearchParams({ q: inner }))), formField],
  [(inner) => `<a>${inner}</a>`, xmlContent],
  [(inner) => `<a><![CDATA[${inner}]]></a>`, xmlContent],
  [(inner) => `<a b="${inner.replaceAll('"', "&quot;")}"/>`, xmlAttribute]
]
const wrapped = ([wrap, open], [template, read]) => [wrap(template), (body) => read(open(body))]
const inJson = documents.map((document) => wrapped(wrappers[0], document))
const places = [
  ...documents,
  ["{ a(q: {{v}}) }", argument],
  ...wrappers.flatMap((wrapper) =>
    [["{{v}}", (text) => text], ...documents, ...inJson]
      // An attribute turns the template's own line breaks into spaces.
      .filter(([template]) => wrapper[1] !== xmlAttribute || !template.includes("\n"))
      .map((inner) => wrapped(wrapper, inner))
  )
]

it("gives the server the value that was put in", { timeout }, () => {
  const compiled = places.map(([template, read]) => ({ template, read, fill: compile(template, undefined) }))
  fc.assert(
    fc.property(fc.constantFrom(...compiled), soupOf(pieces), ({ read, fill }, value) => {
      expect(read(fill(value))).toBe(value)
    }),
    runs
  )
})

it("fills every placeholder of any text, or refuses it with a place", { timeout }, () => {
  const starts = fc.constantFrom("", '{"q":"', '{"q":"{ a(b: ', "{ a(b: ", "<a", "<?xml ", "q=")
  const types = fc.constantFrom(
    undefined,
    "application/graphql",
    "application/x-www-form-urlencoded",
    "text/xml",
    "text/csv",
    "multipart/mixed"
  )
  // A GraphQL block string is written anew as a whole, so its own characters may come out escaped.
  const withoutEscapes = (text: string) =>
    text
      .replace(/["\\]|%22|&quot;/g, "")
      .replaceAll("&#13;", "\r")
      .replaceAll("&gt;", ">")
  const soup = soupOf([...pieces, "<!--", "-->", '\\"', ...Array(6).fill("{{v}}")])
  fc.assert(
    fc.property(starts, soup, types, (start, rest, type) => {
      const template = start + rest
      let body: string
      try {
        body = compile(template, type)("VALUE")
      } catch (thrown) {
        if (!(thrown instanceof ConfigurationError)) throw thrown
        expect(thrown.problem).toMatch(/at line \d+, column \d+/)
        return
      }
      expect(withoutEscapes(body.replace(/"*VALUE"*/g, "@"))).toBe(
        withoutEscapes(template.replace(/\{\{[^{}"]+\}\}/g, "@"))
      )
    }),
    runs
  )
})
