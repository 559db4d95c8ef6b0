export type Syscalls = Record<string, (...values: number[]) => number>;

/**
 * The calls of WASI that each thread answers for itself: they touch no file, and must not wait for the worker,
 * which may be waiting for this thread. It is handed to threads as text, so it may use nothing from outside itself.
 */
export function ownSyscalls(memory: () => WebAssembly.Memory): Syscalls {
  // A thread sees the memory that another has added only after it has asked for more itself.
  const view = (): DataView => (memory().grow(0), new DataView(memory().buffer));
  // Each thread's `performance.now()` starts from its own zero.
  const now = (): bigint => BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;

  return {
    clock_time_get(_clock, _precision, result) {
      view().setBigUint64(result >>> 0, now(), true);
      return 0;
    },
    random_get(start, length) {
      const bytes = view();
      for (let i = 0; i < length; i++) bytes.setUint8((start >>> 0) + i, Math.random() * 256);
      return 0;
    },
    sched_yield: () => 0,
    /** Rust calls it only to sleep, with one subscription to a clock. */
    poll_oneoff(subscription, event, _count, eventCount) {
      const bytes = view();
      const [from, to] = [subscription >>> 0, event >>> 0];
      const isDeadline = bytes.getUint16(from + 40, true) === 1;
      const nanoseconds = bytes.getBigUint64(from + 24, true) - (isDeadline ? now() : 0n);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(nanoseconds) / 1e6);
      bytes.setBigUint64(to, bytes.getBigUint64(from, true), true);
      bytes.setUint32(to + 8, 0, true);
      bytes.setUint32(eventCount >>> 0, 1, true);
      return 0;
    },
    proc_exit(code) {
      throw new Error(`It exited with code ${code}.`);
    },
  };
}
