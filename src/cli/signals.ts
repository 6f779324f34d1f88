/**
 * With no listener, a signal kills the process in the middle of a write. A listener runs only once synchronous work
 * has ended, and this one then lets the signal take its course.
 */
export function finishWritesBeforeSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.kill(process.pid, signal));
}
