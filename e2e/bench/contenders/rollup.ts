import { rollup } from "@rollup/browser";
import { compete, ENTRY, filesPlugin } from "./contender.ts";

compete({
  open(files, { rebuilds }) {
    let cache = rebuilds ? undefined : false;
    return {
      async build() {
        const bundle = await rollup({
          input: ENTRY,
          plugins: [filesPlugin(files)],
          treeshake: false,
          cache,
          onwarn() {},
        });
        if (rebuilds) cache = bundle.cache;
        return (await bundle.generate({ format: "iife" })).output[0].code;
      },
    };
  },
});
