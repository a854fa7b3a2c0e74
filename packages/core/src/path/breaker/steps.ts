import type { Gate, Step } from "../Send.ts"
import { Circuit, type CircuitContext, turnedBack } from "./Circuit.ts"

const firstSweep = 1024

/** A circuit for each origin. During an outage a request that it holds has no slot and uses up none of its retries. */
export const withBreaker = (context: CircuitContext): Gate => {
  const circuits = new Map<string, Circuit>()
  let sweepAt = firstSweep

  const sweep = (): void => {
    for (const [origin, circuit] of circuits) if (circuit.isIdle) circuits.delete(origin)
    sweepAt = Math.max(firstSweep, 2 * circuits.size)
  }

  context.runner.onClose(() => {
    for (const circuit of circuits.values()) circuit.end()
  })

  const outer: Step = (next) => (request, call, done) => {
    let circuit = circuits.get(request.origin)
    if (circuit === undefined) {
      if (circuits.size >= sweepAt) sweep()
      circuit = new Circuit(context, next)
      circuits.set(request.origin, circuit)
    }
    circuit.send(request, call, done)
  }

  const inner: Step = (next) => (request, call, done) => {
    const circuit = circuits.get(request.origin) as Circuit
    if (!circuit.admits(call)) return done(turnedBack)
    const number = circuit.evidence.onSent()
    next(request, call, (result) => {
      circuit.evidence.onResult(number, request, call, result)
      done(result)
    })
  }

  return { outer, inner }
}
