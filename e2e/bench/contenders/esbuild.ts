import { context, initialize } from "esbuild-wasm";
import wasmURL from "esbuild-wasm/esbuild.wasm?url";
import { compete, ENTRY, resolveRequest } from "./contender.ts";

// This is a worker already.
await initialize({ wasmURL, worker: false });

compete({
  async open(files) {
    const setup = (build) => {
      build.onResolve({ filter: /./ }, ({ path, importer }) => ({
        path: resolveRequest(path, importer),
        namespace: "files",
      }));
      build.onLoad({ filter: /./ }, ({ path }) => ({ contents: files.get(path) }));
    };
    const session = await context({
      entryPoints: [ENTRY],
      bundle: true,
      write: false,
      format: "iife",
      treeShaking: false,
      logLevel: "silent",
      plugins: [{ name: "files", setup }],
    });
    return {
      build: async () => (await session.rebuild()).outputFiles[0].text,
      close: () => session.dispose(),
    };
  },
});
