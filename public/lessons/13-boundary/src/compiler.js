// The compiler: it hears only messages.
import { listen, post } from "./wire.js";

const builds = [];

listen("compiler", async (options) => {
  const { build } = await import("./build.js");
  const file = options.entry;
  const handle = builds.push(build(file)) - 1;
  post("wrapper", { call: options.onFile, file });
  post("wrapper", { handle });
});
