// esbuild is a Go program, and Go's WebAssembly reaches files through a global `fs`. Its build for browsers leaves
// that empty. Given ours, esbuild's own resolver reads the project, package.json and tsconfig.json included.

import type { NodeLike } from "../published/adapter.ts";
import type { EsbuildApi } from "./api.ts";

const FOLDER = "/node_modules/esbuild-wasm";

/** What Go and its glue look for on the global object. */
const GLOBALS = [
  "Object",
  "Array",
  "Uint8Array",
  "Date",
  "TextEncoder",
  "TextDecoder",
  "crypto",
  "performance",
] as const;

type Call = (...given: unknown[]) => unknown;

export interface LoadedEsbuild {
  readonly api: EsbuildApi;
  /** Rejects, with what Go last printed, when the program panics. No build would settle after that. */
  readonly exited: Promise<never>;
}

export async function loadEsbuild({ fs }: NodeLike): Promise<LoadedEsbuild> {
  const printed: string[] = [];
  const console = { log: (text: string): unknown => printed.push(text), warn: (): void => {} };
  const exited = new Promise<never>((_, reject) => {
    console.warn = () => reject(new Error(printed.join("\n")));
  });
  exited.catch(() => {});

  const self = { ...Object.fromEntries(GLOBALS.map((name) => [name, globalThis[name]])), fs: fsForGo(fs) };
  // Each message to Go waits for a timer with no delay, which a browser stretches to 4 ms.
  const soon = (callback: () => void, delay?: number): unknown =>
    delay === undefined ? queueMicrotask(callback) : setTimeout(callback, delay);
  const module = { exports: {} as EsbuildApi };
  const glue = String(fs.readFileSync(`${FOLDER}/lib/browser.js`, "utf8"));
  // oxlint-disable-next-line no-new-func -- the published script runs with these names in place of the thread's
  new Function("module", "self", "console", "setTimeout", glue)(module, self, console, soon);

  const wasmModule = await WebAssembly.compile(
    fs.readFileSync(`${FOLDER}/esbuild.wasm`) as Uint8Array<ArrayBuffer>,
  );
  await module.exports.initialize({ wasmModule, worker: false });
  return { api: module.exports, exited };
}

/** Reading only. The glue adds `writeSync` for standard output, and sets `read` for standard input. */
function fsForGo(fs: NodeLike["fs"]): object {
  const withCallback =
    (name: string): Call =>
    (...given) => {
      const callback = given.pop() as Call;
      // A direct call would nest each waiting goroutine's turn inside the last one's, until the stack ran out.
      new Promise((resolve) => resolve((Reflect.get(fs, `${name}Sync`) as Call)(...given))).then(
        (result) => callback(null, result),
        (error: unknown) => callback(error),
      );
    };
  const readFile = withCallback("read");
  let readInput: Call;
  return {
    ...Object.fromEntries(
      ["open", "close", "stat", "lstat", "fstat", "readdir", "readlink"].map((name) => [
        name,
        withCallback(name),
      ]),
    ),
    constants: fs.constants,
    get read(): Call {
      return (descriptor, ...rest) => (descriptor === 0 ? readInput : readFile)(descriptor, ...rest);
    },
    set read(call: Call) {
      readInput = call;
    },
    write(this: { writeSync: Call }, descriptor: number, bytes: Uint8Array, ...rest: unknown[]): void {
      (rest.pop() as Call)(null, this.writeSync(descriptor, bytes));
    },
  };
}
