import { exitAtOnce, noteStopSignal, stopSignals } from "./exit.ts"

/** A launcher such as npx passes on the Ctrl-C that the terminal has already sent to the whole group. */
const echoMillis = 50

/** The first SIGINT, SIGTERM or SIGHUP calls `onStop`. A SIGINT or SIGTERM after it ends the process at once. */
export const onStopSignal = (onStop: () => void): void => {
  let first: number | undefined
  for (const signal of stopSignals) {
    process.on(signal, () => {
      // A terminal that closes may send SIGHUP more than once.
      const canRepeat = signal !== "SIGHUP"
      if (first === undefined) {
        first = performance.now()
        noteStopSignal(signal)
        const advice = canRepeat ? ". Send it again to end at once" : ""
        process.stderr.write(`${signal}: finishing what has been read${advice}\n`)
        onStop()
      } else if (canRepeat && performance.now() - first > echoMillis) void exitAtOnce(signal)
    })
  }
}
