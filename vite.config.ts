import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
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
    licences.collect(),
    licences.emit(),
  ],
  worker: { format: "es", plugins: () => [licences.collect()] },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    target: "es2023",
    reportCompressedSize: false,
    // Monaco is large, and is loaded after the first screen.
    chunkSizeWarningLimit: 5000,
  },
});
