// The compiler's thread. It answers the calls in ../messages.ts.

import { parse } from "@babel/parser";
import { Buffer } from "node:buffer";
import { makeRunCopy } from "../../../sandbox/guard/run-copy.ts";
import type { Scripts, Serve } from "../bootstrap.ts";
import type { Calls, Method, PageMessage, WorkerMessage } from "../messages.ts";
import { Builds } from "../../glasspack/builds.ts";
import type { PublishedHost } from "../../published/host.ts";
import { forwardPrinted, listenToConsole, takePrinted } from "./printed.ts";

type Answers = { [Name in Method]: (input: Calls[Name]) => unknown };

function parseLeniently(code: string): unknown {
  return parse(code, {
    sourceType: "unambiguous",
    errorRecovery: true,
    attachComment: false,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    createImportExpressions: true,
  });
}

export const serve: Serve = (port) => {
  // Bound now, before a config could replace `postMessage` and so get hold of the port.
  const post: (message: WorkerMessage) => void = port.postMessage.bind(port);
  const builds = new Builds((running) => post({ type: "user-code", running }));
  const awaited = new Map<string, ((scripts: Scripts) => void)[]>();
  let published: PublishedHost | undefined;

  // Published loaders expect it.
  Object.assign(globalThis, { Buffer });
  listenToConsole();

  const answers: Answers = {
    "write-files": (input) => {
      published?.touch(input);
      return builds.writeFiles(input);
    },
    build: (input) => builds.build(input),
    "read-results": (input) => builds.readResults(input),
    "read-trace": (input) => builds.readTrace(input),
    guard: ({ scripts }) => scripts.map(makeRunCopy),
    parse: ({ code }) => parseLeniently(code),
    "load-bundler": async (input) => {
      const { PublishedHost } = await import("../../published/host.ts");
      published = new PublishedHost(builds.volume.memory, input, post);
      published.takeOverThread();
      forwardPrinted((line) => post({ type: "printed", line }));
      return published.load();
    },
    "run-bundler": (input) => {
      takePrinted();
      return published!.build(input);
    },
    "run-own": async (input) => {
      const { runOwn } = await import("../../project/inside/run-own.ts");
      return runOwn(builds.volume.fsFor("own"), input, (bytesRead) => post({ type: "progress", bytesRead }));
    },
  };

  async function answer<Name extends Method>(id: number, method: Name, input: Calls[Name]): Promise<void> {
    try {
      post({ type: "reply", id, output: await answers[method](input) });
    } catch (error) {
      post({ type: "failure", id, error: error instanceof Error ? error.message : String(error) });
    }
  }

  port.onmessage = ({ data }: MessageEvent<PageMessage>) => {
    if (data.type === "call") return void answer(data.id, data.method, data.input);
    for (const resolve of awaited.get(data.name) ?? []) resolve(data.scripts);
    awaited.delete(data.name);
  };

  return (name) =>
    new Promise((resolve) => {
      if (!awaited.has(name)) post({ type: "need-script", name });
      awaited.set(name, [...(awaited.get(name) ?? []), resolve]);
    });
};
