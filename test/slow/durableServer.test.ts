import { spawn } from "node:child_process"
import { once } from "node:events"
import { createServer } from "node:http"
import { json } from "node:stream/consumers"
import { fileURLToPath } from "node:url"
import { expect, it, onTestFinished, vi } from "vitest"
import { freshPath } from "../../packages/pipeline/test/durable/setup.ts"

const example = fileURLToPath(new URL("../../examples/durable-server.ts", import.meta.url))
const timeout = 120_000

it("delivers after SIGKILL every event that it had accepted", { timeout }, async () => {
  const received = []
  const target = createServer(async (request, response) => {
    if (request.url === "/silent") return
    received.push(...(await json(request)))
    response.end()
  })
  await once(target.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => target.close().closeAllConnections())

  const folder = freshPath()
  const start = async (route) => {
    const url = `http://127.0.0.1:${target.address().port}${route}`
    const child = spawn(process.execPath, ["--import", "tsx", example, folder, url, "0"], { stdio: "pipe" })
    onTestFinished(() => void child.kill("SIGKILL"))
    const [line] = await once(child.stdout, "data")
    expect(String(line)).toContain("Listening")
    const address = String(line).match(/http:\S+/)[0]
    return {
      child,
      post: async (event) => (await fetch(address, { method: "POST", body: JSON.stringify(event) })).status
    }
  }

  const events = Array.from({ length: 20 }, (_, id) => ({ id, name: "click" }))
  const first = await start("/silent")
  for (const event of events) expect(await first.post(event)).toBe(202)
  expect(await first.post({ id: "wrong" })).toBe(400)
  first.child.kill("SIGKILL")
  await once(first.child, "close")

  await start("/events")
  await vi.waitUntil(() => received.length >= events.length, { timeout })
  expect(received).toEqual(events)
})
