// Runs programs one after another and prints what each logged. The order of two `import()` calls at once is not
// defined, so a program hands such work to `later`, which does it a piece at a time when all else is quiet.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { format } from "node:util";

const results = [];
let lines;
const uncaught = (error) => lines.push(`uncaught ${error?.name}`);
console.log = (...values) => lines.push(format(...values));
process.on("unhandledRejection", uncaught);

async function quiet() {
  do await new Promise((resolve) => setTimeout(resolve));
  while (process.getActiveResourcesInfo().some((resource) => /FSReq|CloseReq|Timeout/.test(resource)));
}

for (const entry of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  const tasks = [];
  results.push((lines = []));
  globalThis.later = (task) => tasks.push(task);
  // The programs must not find each other's chunks.
  delete globalThis.glasspackChunks;
  delete globalThis.webpackJsonp;

  // A bundle reports a failure after an await only when its last microtask has run, so all are moved to the end.
  import(pathToFileURL(entry).href).catch(uncaught);
  await quiet();
  lines.sort((a, b) => a.startsWith("uncaught ") - b.startsWith("uncaught "));
  for (const task of tasks) {
    Promise.resolve().then(task).catch(uncaught);
    await quiet();
  }
}
process.stdout.write(JSON.stringify(results));
