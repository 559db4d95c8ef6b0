// The part of each contender's worker that is the same for all: it keeps the files and holds the clock.

export const ROOT = "/app";
export const ENTRY = `${ROOT}/bench-entry.js`;

/** By absolute path. */
export type Files = Map<string, string>;

export interface Session {
  /** Gives the text of a classic script. Called again, it uses whatever cache the bundler has. */
  build(changed: string[]): Promise<string>;
  close?(): unknown;
}

export interface Contender {
  /** For a bundler with a file system of its own. It is not timed. */
  write?(path: string, text: string): void;
  /** A compiler with nothing cached. `rebuilds` says whether a cache will be of use. */
  open(files: Files, settings: { rebuilds: boolean; trace: boolean }): Session | Promise<Session>;
}

export type Order =
  | { type: "write"; files: Record<string, string> }
  | { type: "build"; rebuilds: boolean; trace: boolean }
  | { type: "rebuild" };

export function compete(contender: Contender) {
  const files: Files = new Map();
  let changed: string[] = [];
  let session: Session | undefined;

  async function obey(order: Order) {
    if (order.type === "write") {
      for (const [path, text] of Object.entries(order.files)) {
        files.set(path, text);
        contender.write?.(path, text);
      }
      changed = Object.keys(order.files);
      return {};
    }
    if (order.type === "build") await session?.close?.();
    if (order.type === "build") session = undefined;
    const start = performance.now();
    if (order.type === "build") session = await contender.open(files, order);
    const code = await session!.build(order.type === "build" ? [] : changed);
    return { milliseconds: performance.now() - start, code };
  }

  self.onmessage = ({ data }) =>
    obey(data).then(
      (reply) => self.postMessage(reply),
      (error) => self.postMessage({ error: String(error?.stack ?? error) }),
    );
  self.postMessage({});
}

/** Every request in the inputs is relative and has its extension. */
export function resolveRequest(request: string, importer: string | undefined): string {
  return new URL(request, `file://${importer || "/"}`).pathname;
}

/** For Rollup and Rolldown, which share a plugin interface. */
export function filesPlugin(files: Files) {
  return { name: "files", resolveId: resolveRequest, load: (path: string) => files.get(path) };
}
