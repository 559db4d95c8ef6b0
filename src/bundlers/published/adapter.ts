import type { IFs } from "memfs";
import type { Report } from "./report.ts";

/** As much of Node as a bundler needs, inside the thread. The project is in /app, and the toolchain in /node_modules. */
export interface NodeLike {
  readonly fs: IFs;
  /** As `import()` would from a file in /app: a namespace, whose `default` is all of a CommonJS module. */
  import(request: string): Promise<Record<string, unknown>>;
  /** From now on, every request for this package gives `exports`: "rollup" is the browser's build of it. */
  provide(name: string, exports: unknown): void;
}

export interface Job {
  /** Absolute. */
  readonly configPath: string;
}

/**
 * Drives one bundler, as its own command would. It is started once in a thread, and then builds many times.
 * A fault of the project's belongs in the report; what it throws is taken for the bundler's own failure.
 */
export type StartAdapter = (node: NodeLike, version: string) => Promise<(job: Job) => Promise<Report>>;
