import { fileURLToPath } from "node:url";
import { build, type Plugin, type ResolvedConfig, type Rolldown } from "vite";
import type { Licences } from "./licences.ts";

type OutputChunk = Rolldown.OutputChunk;

// The compiler's worker and the Preview have no origin and no network, so they cannot load scripts.
// Their code is bundled apart from the page's, which hands it over as text.

const WORKER = "virtual:glasspack-worker";
const AGENT = "virtual:glasspack-agent";

const source = (path: string): string => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

/** What memfs asks of Node. */
export const STAND_INS = {
  "node:buffer": "buffer/",
  "node:events": "events/",
  "node:path": "path-browserify",
  "node:stream": source("bundlers/thread/inside/unused-by-memfs.ts"),
  "node:url": source("bundlers/thread/inside/unused-by-memfs.ts"),
  "@jsonjoy.com/fs-snapshot": source("bundlers/thread/inside/unused-by-memfs.ts"),
  process: source("bundlers/thread/inside/unused-by-memfs.ts"),
};

/** What an `import()` becomes in CommonJS: `Promise.resolve().then(() => require("./chunk.js"))`. */
const LAZY_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\) => [^"\n]*?require\(("[^"]+")\))/g;

/** Makes each `import()` wait for its chunk, which the loader in `src/bundlers/thread/bootstrap.ts` gets from the page. */
const lazyChunks: Plugin = {
  name: "glasspack-lazy-chunks",
  renderChunk: (code) => code.replace(LAZY_REQUIRE, "fetchChunk($1)"),
};

async function bundle(
  entry: string,
  format: "cjs" | "iife",
  minify: boolean,
  licences: Licences,
): Promise<OutputChunk[]> {
  const built = await build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    // Node's streams ask for "process/", which is the package and no stand-in.
    resolve: { alias: { "process/": "process/browser.js", ...STAND_INS } },
    define: { "process.env.NODE_ENV": '"production"', "process.env.NODE_DEBUG": "undefined" },
    plugins: [lazyChunks, licences.collect()],
    build: {
      write: false,
      minify,
      target: "es2023",
      reportCompressedSize: false,
      lib: { entry: source(entry), formats: [format], name: "unused" },
      rolldownOptions: {
        checks: { eval: false, pluginTimings: false },
        preserveEntrySignatures: "allow-extension",
        output: {
          dynamicImportInCjs: false,
          entryFileNames: "compiler-[hash].js",
          chunkFileNames: "compiler-[name]-[hash].js",
        },
      },
    },
  });
  const outputs = [built].flat() as Rolldown.RolldownOutput[];
  return outputs.flatMap(({ output }) => output.filter((file) => file.type === "chunk"));
}

/** Gives the page the modules that `src/bundlers/thread/virtual-modules.d.ts` declares. */
export function workerPlugin(licences: Licences): Plugin {
  let config: ResolvedConfig;
  let chunks: readonly OutputChunk[] = [];
  const urlOf = ({ fileName }: OutputChunk): string => `${config.base}${config.build.assetsDir}/${fileName}`;

  return {
    name: "glasspack-worker",
    configResolved(resolved) {
      config = resolved;
    },
    resolveId: (id) => (id === WORKER || id === AGENT ? `\0${id}` : undefined),

    async load(id) {
      const building = config.command === "build";
      const watch = ({ moduleIds }: OutputChunk): void => {
        for (const file of moduleIds)
          if (!/^\0|node_modules/.test(file)) this.addWatchFile(file.replace(/\?.*/, ""));
      };
      if (id === `\0${AGENT}`) {
        const agent = (await bundle("sandbox/frame/agent.ts", "iife", building, licences))[0]!;
        watch(agent);
        return `export default ${JSON.stringify(agent.code)};`;
      }
      if (id !== `\0${WORKER}`) return undefined;

      chunks = await bundle("bundlers/thread/inside/main.ts", "cjs", building, licences);
      chunks.forEach(watch);
      for (const { fileName, code } of building ? chunks : [])
        this.emitFile({ type: "asset", fileName: `${config.build.assetsDir}/${fileName}`, source: code });
      const scripts = chunks.map((chunk) => [
        `./${chunk.fileName}`,
        { url: urlOf(chunk), imports: chunk.imports.map((name) => `./${name}`) },
      ]);
      const entry = `./${chunks.find((chunk) => chunk.isEntry)!.fileName}`;
      return `export const entry = ${JSON.stringify(entry)}, scripts = new Map(${JSON.stringify(scripts)});`;
    },

    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const chunk = chunks.find((candidate) => request.url === urlOf(candidate));
        if (chunk) response.setHeader("content-type", "text/javascript; charset=utf-8").end(chunk.code);
        else next();
      });
    },

    // The first build waits for these, so they download beside the page's own script.
    transformIndexHtml(_html, { server }) {
      const entry = server ? undefined : chunks.find((chunk) => chunk.isEntry);
      return chunks
        .filter((chunk) => chunk === entry || entry?.imports.includes(chunk.fileName))
        .map((chunk) => ({
          tag: "link",
          attrs: { rel: "preload", as: "fetch", crossorigin: true, href: urlOf(chunk) },
          injectTo: "head",
        }));
    },
  };
}
