// The thread's side of a published bundler. The page asks it to load once, and then to build many times.

import type { Volume } from "memfs";
import { layOut } from "../node/layout.ts";
import { Node } from "../node/node.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { Calls, Progress } from "../thread/messages.ts";
import type { Job, StartAdapter } from "./adapter.ts";
import type { Report } from "./report.ts";

const ADAPTERS = import.meta.glob<{ start: StartAdapter }>(
  "../{rollup,rolldown,esbuild,webpack,rspack}/adapter.ts",
);

/** The page hears of a file only if this many milliseconds, or bytes, have gone by since the last. */
const NEWS = { time: 200, bytes: 50_000 };

export class PublishedHost {
  readonly node: Node;
  readonly #bundler: Calls["load-bundler"]["bundler"];
  readonly #onProgress: (progress: Progress) => void;
  readonly #used = new Set<string>();
  #bytes = 0;
  #told = { time: 0, bytes: 0 };
  #build: ((job: Job) => Promise<Report>) | undefined;

  /** `volume` holds the project already. */
  constructor(
    volume: InstanceType<typeof Volume>,
    { bundler, files }: Calls["load-bundler"],
    onProgress: (progress: Progress) => void = () => {},
  ) {
    this.#bundler = bundler;
    this.#onProgress = onProgress;
    const layout = layOut(volume, bundler.name === "rspack" ? "@rspack/core" : bundler.name, new Map(files));
    this.node = new Node(volume, { layout, onUse: (path, bytes) => this.#noteUse(path, bytes) });
  }

  /** Code that is made at run time, or that looks at `globalThis`, must find Node there too. */
  takeOverThread(): void {
    const { process, global, setImmediate, clearImmediate } = this.node.globals;
    Object.assign(globalThis, { process, global, setImmediate, clearImmediate });
    addEventListener("unhandledrejection", ({ reason }) => this.node.fail("unhandledRejection", reason));
  }

  touch({ changes }: Calls["write-files"]): void {
    this.node.touch(changes.map(([path]) => `${CONTEXT}/${path}`));
  }

  async load(): Promise<null> {
    const { start } = await ADAPTERS[`../${this.#bundler.name}/adapter.ts`]!();
    this.#build = await start(this.node, this.#bundler.version);
    return null;
  }

  build({ config }: Calls["run-bundler"]): Promise<Report> {
    const configPath = `${CONTEXT}/${config.path}`;
    this.#used.clear();
    this.#bytes = 0;
    this.#told = { time: 0, bytes: 0 };
    if (config.made !== undefined) this.node.fs.writeFileSync(configPath, config.made);
    return this.node.run(() => this.#build!({ configPath }));
  }

  /** Only a first use is progress: an endless loop may well read a file each time round. */
  #noteUse(path: string, bytes: number): void {
    const key = bytes > 0 ? `read ${path}` : path;
    if (this.#used.has(key)) return;
    this.#used.add(key);
    this.#bytes += bytes;
    const time = performance.now();
    if (time - this.#told.time < NEWS.time && this.#bytes - this.#told.bytes < NEWS.bytes) return;
    this.#told = { time, bytes: this.#bytes };
    this.#onProgress({ type: "progress", bytesRead: this.#bytes });
  }
}
