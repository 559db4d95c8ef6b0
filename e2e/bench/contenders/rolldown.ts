import { rolldown } from "@rolldown/browser";
import { compete, ENTRY, filesPlugin, ROOT } from "./contender.ts";

compete({
  async open(files, { rebuilds }) {
    const bundle = await rolldown({
      input: ENTRY,
      cwd: ROOT,
      plugins: [filesPlugin(files)],
      treeshake: false,
      logLevel: "silent",
      experimental: { incrementalBuild: rebuilds },
    });
    return {
      build: async () => (await bundle.generate({ format: "iife", minify: false })).output[0].code,
      close: () => bundle.close(),
    };
  },
});
