import { StampPlugin } from "./stamp-plugin.js";

export default {
  plugins: [
    new StampPlugin("Stamped by a plugin"),
  ],
};
