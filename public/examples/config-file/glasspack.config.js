import path from "path";
import { version } from "./release.js";

export default {
  mode: "development",
  entry: "./src/main.js",
  output: { filename: `app-${version}.js` },
  resolve: {
    alias: { "@lib": path.resolve("src/lib") },
  },
  define: { VERSION: JSON.stringify(version) },
};
