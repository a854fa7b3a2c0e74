/**
 * The rate limit is two steps. Requests queue for their turn outside the concurrency limit, so that one partition's
 * backlog holds no slots. They are booked just before the wire, so that those kept waiting by a slot or a token do
 * not then leave in a bunch.
 */
import type { Schedules } from "../limit/Schedules.ts"
import { LinkedList } from "../runtime/LinkedList.ts"
import { sleepUntil } from "../runtime/sleepUntil.ts"
import type { Runner } from "./Runner.ts"
import { aborted, Call, type Done, type Step } from "./Send.ts"

interface Waiter {
  readonly call: Call
  readonly go: () => void
  readonly done: Done
}

interface Lane {
  readonly partition: string | undefined
  readonly waiting: LinkedList<Waiter>
  /** These go only when no other waits. */
  readonly background: LinkedList<Waiter>
  /** Its next request is not due, or the last one has not been booked yet. */
  blocked: boolean
  /** The request that has not been booked yet, if it is one in the background. */
  yielding: Call | undefined
  admitting: boolean
}

const newLane = (partition: string | undefined): Lane => ({
  partition,
  waiting: new LinkedList(),
  background: new LinkedList(),
  blocked: false,
  yielding: undefined,
  admitting: false
})

const isEmpty = ({ waiting, background }: Lane): boolean =>
  waiting.first === undefined && background.first === undefined

const takeNext = ({ waiting, background }: Lane): Waiter => (waiting.shift() ?? background.shift()) as Waiter

interface RateSteps {
  readonly queue: Step
  readonly book: Step
}

export const withRate = (schedules: Schedules, runner: Runner, now: () => number): RateSteps => {
  const lanes = new Map<string | undefined, Lane>()
  const unbooked = new Map<Call, Lane>()

  const unblock = (lane: Lane): void => {
    lane.blocked = false
    admit(lane)
  }

  const admit = (lane: Lane): void => {
    if (lane.admitting) return
    lane.admitting = true
    while (!lane.blocked && !isEmpty(lane)) {
      const due = schedules.dueAt(lane.partition)
      lane.blocked = true
      if (due > now()) {
        const onClosed = (): void => {
          while (!isEmpty(lane)) takeNext(lane).done(aborted)
        }
        runner.run(new Call(), sleepUntil(due), onClosed, () => unblock(lane))
      } else {
        const { call, go } = takeNext(lane)
        call.onAbort = undefined
        unbooked.set(call, lane)
        if (call.isBackground) lane.yielding = call
        go()
      }
    }
    lane.admitting = false
    if (!lane.blocked) lanes.delete(lane.partition)
  }

  const takeLane = (call: Call): Lane | undefined => {
    const lane = unbooked.get(call)
    unbooked.delete(call)
    if (lane !== undefined) lane.yielding = undefined
    return lane
  }

  const queue: Step = (next) => (request, call, done) => {
    const { partition } = call
    const lane = lanes.get(partition) ?? newLane(partition)
    lanes.set(partition, lane)
    const go = (): void =>
      next(request, call, (result) => {
        const stillBlocked = takeLane(call)
        done(result)
        // Later, so that calls which are aborted together all leave the queue first.
        if (stillBlocked !== undefined) queueMicrotask(() => unblock(stillBlocked))
      })
    const list = call.isBackground ? lane.background : lane.waiting
    const place = list.push({ call, go, done })
    call.onHeld()
    call.onAbort = () => {
      list.remove(place)
      done(aborted)
    }
    // A background request may wait long for its slot, and must not keep this one behind it.
    if (list === lane.waiting && lane.yielding !== undefined && takeLane(lane.yielding) !== undefined) unblock(lane)
    else admit(lane)
  }

  const book: Step = (next) => (request, call, done) => {
    const at = now()
    const due = schedules.reserve(call.partition, at)
    const lane = takeLane(call)
    // Only a resend, a request that was overtaken, or a limit that another connector shares, can find its time still to come.
    if (due > at) runner.run(call, sleepUntil(due), done, () => next(request, call, done))
    else next(request, call, done)
    if (lane !== undefined) unblock(lane)
  }

  return { queue, book }
}
