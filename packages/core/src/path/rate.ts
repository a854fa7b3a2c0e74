/**
 * The rate limit is two steps. Requests queue for their turn outside the concurrency limit, so that one partition's
 * backlog holds no slots. They are booked just before the wire, so that those kept waiting by a slot or a token do
 * not then leave in a bunch.
 */
import type { Schedules } from "../limit/Schedules.ts"
import { LinkedList } from "../runtime/LinkedList.ts"
import { sleepUntil } from "../runtime/sleepUntil.ts"
import { Call } from "./Call.ts"
import type { Runner } from "./Runner.ts"
import { aborted, type Done, type Step } from "./Send.ts"

interface Waiter {
  readonly call: Call
  readonly go: () => void
  readonly done: Done
}

interface PartitionQueue {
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

const newQueue = (partition: string | undefined): PartitionQueue => ({
  partition,
  waiting: new LinkedList(),
  background: new LinkedList(),
  blocked: false,
  yielding: undefined,
  admitting: false
})

const isEmpty = ({ waiting, background }: PartitionQueue): boolean =>
  waiting.first === undefined && background.first === undefined

const takeNext = ({ waiting, background }: PartitionQueue): Waiter => (waiting.shift() ?? background.shift()) as Waiter

interface RateSteps {
  readonly queue: Step
  readonly book: Step
}

export const withRate = (schedules: Schedules, runner: Runner, now: () => number): RateSteps => {
  const queues = new Map<string | undefined, PartitionQueue>()
  const unbooked = new Map<Call, PartitionQueue>()

  const unblock = (queue: PartitionQueue): void => {
    queue.blocked = false
    admit(queue)
  }

  const admit = (queue: PartitionQueue): void => {
    if (queue.admitting) return
    queue.admitting = true
    while (!queue.blocked && !isEmpty(queue)) {
      const due = schedules.dueAt(queue.partition)
      queue.blocked = true
      if (due > now()) {
        const onClosed = (): void => {
          while (!isEmpty(queue)) takeNext(queue).done(aborted)
        }
        runner.run(new Call(), sleepUntil(due), onClosed, () => unblock(queue))
      } else {
        const { call, go } = takeNext(queue)
        call.onAbort = undefined
        unbooked.set(call, queue)
        if (call.isBackground) queue.yielding = call
        go()
      }
    }
    queue.admitting = false
    if (!queue.blocked) queues.delete(queue.partition)
  }

  const takeQueue = (call: Call): PartitionQueue | undefined => {
    const queue = unbooked.get(call)
    unbooked.delete(call)
    if (queue !== undefined) queue.yielding = undefined
    return queue
  }

  const queue: Step = (next) => (request, call, done) => {
    const { partition } = call
    const queue = queues.get(partition) ?? newQueue(partition)
    queues.set(partition, queue)
    const go = (): void =>
      next(request, call, (result) => {
        const stillBlocked = takeQueue(call)
        done(result)
        // Later, so that calls which are aborted together all leave the queue first.
        if (stillBlocked !== undefined) queueMicrotask(() => unblock(stillBlocked))
      })
    const list = call.isBackground ? queue.background : queue.waiting
    const place = list.push({ call, go, done })
    call.onHeld()
    call.onAbort = () => {
      list.remove(place)
      done(aborted)
    }
    // A background request may wait long for its slot, and must not keep this one behind it.
    if (list === queue.waiting && queue.yielding !== undefined && takeQueue(queue.yielding) !== undefined)
      unblock(queue)
    else admit(queue)
  }

  const book: Step = (next) => (request, call, done) => {
    const at = now()
    const due = schedules.reserve(call.partition, at)
    const queue = takeQueue(call)
    // Only a resend, a request that was overtaken, or a limit that another connector shares, can find its time still to come.
    if (due > at) runner.run(call, sleepUntil(due), done, () => next(request, call, done))
    else next(request, call, done)
    if (queue !== undefined) unblock(queue)
  }

  return { queue, book }
}
