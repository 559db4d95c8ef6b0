// The compiler's thread. A config, loader or plugin that loops for ever blocks only this one.
import fs from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { glasspack } from "../../core/index.ts";
import type { FolderProject, ThreadMessage } from "./compiler-thread.ts";

const HEARTBEAT_MS = 200;

const { options, timeout } = workerData as FolderProject;
const post = (message: ThreadMessage): void => parentPort!.postMessage(message);

const compiler = glasspack(options, {
  fs,
  timeout,
  onUserCode: (label) => post({ type: "user-code", label }),
});

parentPort!.on("message", async () => {
  const heartbeat = setInterval(() => post({ type: "alive" }), HEARTBEAT_MS);
  const start = performance.now();
  const compilation = await compiler.run();
  const milliseconds = performance.now() - start;
  // The thread may be ended as soon as it has answered, and what plugins printed must be out by then.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))),
  );
  clearInterval(heartbeat);
  const { trace, entrypoints, timings } = compilation;
  const report = {
    trace,
    entrypoints,
    timings,
    diagnostics: [...compilation.warnings, ...compilation.errors],
    assets: compilation.assets.map(({ filename, source }) => ({ filename, source })),
    outputPath: compilation.options.output.path,
    seen: compiler.files.seen,
    milliseconds,
  };
  post({ type: "built", report });
});
