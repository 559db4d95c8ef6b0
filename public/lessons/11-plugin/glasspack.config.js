import { Banner } from "./plugins/banner.js";
import { Files } from "./plugins/files.js";

export default {
  plugins: [new Files(), new Banner()],
};
