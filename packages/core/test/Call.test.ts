import { expect, it } from "vitest"
import { HttpResponse } from "../src/http/HttpResponse.ts"
import { Call, ChildCall } from "../src/path/Call.ts"

const request = (path) => ({ method: "GET", origin: "http://api.test", path, headers: {}, body: undefined })
const progress = ({ attempts, sent, response }) => [attempts, sent?.path, response?.status]

it("a call tells of the latest attempt that was made for it, at any depth", () => {
  const row = new Call()
  const page = new ChildCall(row)
  const hedge = new ChildCall(page, 1)
  expect(progress(row)).toEqual([0, undefined, undefined])
  hedge.startAttempt(request("/1"))
  hedge.setResponse(new HttpResponse(503, [], new Uint8Array()))
  expect(progress(row)).toEqual([2, "/1", 503])
  new ChildCall(row).startAttempt(request("/2"))
  expect(progress(row)).toEqual([1, "/2", undefined])
  row.startAttempt(request("/3"))
  expect(progress(row)).toEqual([2, "/3", undefined])
  expect(progress(page)).toEqual([2, "/1", 503])
})
