import { Banner } from "./plugins/banner.js";
import { Files } from "./plugins/files.js";

export default {
  output: {
    chunkFilename: "[name].[contenthash].js",
  },
  plugins: [new Files(), new Banner()],
};
