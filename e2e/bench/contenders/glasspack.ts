import { glasspack } from "../../../core/index.ts";
import { ProjectVolume } from "../../../src/bundlers/thread/inside/project-volume.ts";
import { compete, ENTRY, ROOT } from "./contender.ts";

// The same file system as the page's compiler has.
const volume = new ProjectVolume();

compete({
  write: (path, text) => volume.write([[path.slice(ROOT.length + 1), text]]),
  open(_files, { trace }) {
    const compiler = glasspack({ context: ROOT, entry: ENTRY, trace }, { fs: volume.fsFor("main") });
    // Kept, as the page keeps it, so that it counts towards the heap.
    let compilation;
    return {
      async build(touched) {
        compilation = await compiler.run({ touched });
        if (compilation.errors.length > 0) throw new Error(compilation.errors[0].message);
        return compilation.assets[0].source;
      },
    };
  },
});
