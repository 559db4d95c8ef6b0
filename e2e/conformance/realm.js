// A fresh global object for one test: the harness runs as scripts, and then the bundle as Node would run it.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

function report(error) {
  parentPort.postMessage({ thrown: `${error?.constructor?.name}: ${error?.message ?? String(error)}` });
}

process.on("uncaughtException", report);
// Tests of syntax import "" or a promise and never look at the result. Node leaves those unhandled too.
process.on("unhandledRejection", (error) => error?.code === "ERR_MODULE_NOT_FOUND" || report(error));
process.on("rejectionHandled", () => {});
globalThis.print = (printed) => parentPort.postMessage({ printed: String(printed) });

for (const file of workerData.harness) runInThisContext(readFileSync(file, "utf8"), { filename: file });
try {
  createRequire(import.meta.url)(workerData.entry);
} catch (error) {
  report(error);
}
