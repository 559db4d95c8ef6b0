// A fresh global object for one of webpack's cases, with as much of Jest as they use. Vitest's `expect` has Jest's matchers.

import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { expect } from "vitest";

const report = (error, title = "") =>
  parentPort.postMessage({ thrown: `${title}${error?.message ?? error}` });
process.on("uncaughtException", (error) => report(error));

// As in Jest, tests run one at a time, after the code that declares them.
let queue = new Promise((resolve) => setImmediate(resolve));
function it(title, test) {
  parentPort.postMessage({ printed: "declared" });
  const run = () =>
    test.length === 0
      ? test()
      : new Promise((resolve, reject) =>
          test((error) => (error ? reject(error) : resolve()))?.catch?.(reject),
        );
  queue = queue.then(run).then(
    () => parentPort.postMessage({ printed: "passed" }),
    (error) => report(error, `${title}: `),
  );
}

const nsObj = (object) => Object.defineProperty(object, Symbol.toStringTag, { value: "Module" });
Object.assign(globalThis, { it, expect, nsObj });
createRequire(import.meta.url)(workerData.entry);
