import EventEmitter from "events/events.js";
import type { EventLoop } from "./event-loop.ts";

/** Packages choose their features by it. This one is the first whose `require` loads an ES module, as ours does. */
const VERSION = "22.12.0";

/** Tools remember a project's files for as long as a process lives, and this one outlives many edits. */
export const ENVIRONMENT = { BROWSERSLIST_DISABLE_CACHE: "1", BROWSERSLIST_IGNORE_OLD_DATA: "1" };

export interface Process extends EventEmitter {
  readonly env: Record<string, string | undefined>;
  argv: string[];
}

function hrtime([seconds, nanoseconds]: readonly [number, number] = [0, 0]): [number, number] {
  const passed = Math.round(performance.now() * 1e6) - seconds * 1e9 - nanoseconds;
  return [Math.floor(passed / 1e9), passed % 1e9];
}

/** What is written to it is printed, as a config's `console.log` is. */
function makeOutput(fd: number): object {
  const write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
    const text = (typeof data === "string" ? data : new TextDecoder().decode(data)).trimEnd();
    if (text) console.log(text);
    if (typeof rest.at(-1) === "function") queueMicrotask(rest.at(-1) as () => void);
    return true;
  };
  return Object.assign(new EventEmitter(), { fd, isTTY: false, writable: true, write, end: () => {} });
}

/** A machine with one processor, so that tools do their work here and start no pool of threads. */
export function makeProcess(directory: string, loop: EventLoop): Process {
  const process = Object.assign(new EventEmitter().setMaxListeners(0), {
    title: "node",
    version: `v${VERSION}`,
    versions: { node: VERSION },
    release: { name: "node" },
    features: {},
    config: { variables: {} },
    platform: "linux",
    arch: "wasm32",
    pid: 1,
    env: { ...ENVIRONMENT },
    execPath: "/bin/node",
    execArgv: [],
    argv: ["/bin/node", `${directory}/build`],
    stdin: new EventEmitter(),
    stdout: makeOutput(1),
    stderr: makeOutput(2),
    cwd: () => directory,
    umask: () => 0o22,
    nextTick: loop.nextTick,
    uptime: () => performance.now() / 1000,
    hrtime: Object.assign(hrtime, { bigint: () => BigInt(Math.round(performance.now() * 1e6)) }),
    memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    emitWarning: (warning: unknown, type: unknown = "Warning") =>
      console.warn(
        typeof warning === "string" && typeof type === "string" ? `${type}: ${warning}` : String(warning),
      ),
    chdir(to: string): void {
      if (to !== directory) throw new Error(`The working directory stays ${directory} here, outside Node.`);
    },
    exit(code: number = 0): never {
      throw new Error(`process.exit(${code}) was called.`);
    },
  });
  return Object.defineProperty(process, Symbol.toStringTag, { value: "process" });
}

export const os = {
  EOL: "\n",
  constants: { signals: {}, errno: {} },
  platform: () => "linux",
  type: () => "Linux",
  arch: () => "wasm32",
  release: () => "",
  hostname: () => "localhost",
  endianness: () => "LE",
  cpus: () => [{ model: "", speed: 0 }],
  availableParallelism: () => 1,
  totalmem: () => 2 ** 32,
  freemem: () => 2 ** 31,
  networkInterfaces: () => ({}),
  tmpdir: () => "/tmp",
  homedir: () => "/home",
};
