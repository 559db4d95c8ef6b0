import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { isolationHeaders } from "./src/cli/isolation-headers.ts";
import { workerPlugin } from "./tooling/worker-plugin.ts";
import { foldersPlugin } from "./tooling/folders-plugin.ts";
import { Licences } from "./tooling/licences.ts";
import { packagesPlugin } from "./tooling/packages-plugin.ts";

const licences = new Licences();

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [
    react(),
    workerPlugin(licences),
    foldersPlugin(),
    packagesPlugin(licences),
    {
      name: "glasspack-isolation",
      configureServer: ({ middlewares }) =>
        void middlewares.use(({ url = "/" }, response, next) => {
          response.setHeaders(new Map(Object.entries(isolationHeaders(url))));
          next();
        }),
    },
    licences.collect(),
    licences.emit(),
  ],
  worker: { format: "es", plugins: () => [licences.collect()] },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    target: "es2023",
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
    // Monaco is large, and is loaded after the first screen.
    chunkSizeWarningLimit: 5000,
  },
});
