import { expect, test } from "vitest";
import { build } from "../../../core/testing/project.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { finish } from "../../project/slices.ts";
import { rewriteImports } from "./rewrite-imports.ts";

/** What is rewritten after the moves, each written "from to". */
async function rewritten(files, written, options = {}) {
  const moves = [written]
    .flat()
    .map((move) => ({ from: move.split(" ")[0], to: move.slice(move.indexOf(" ") + 1) }));
  const moved = (path) =>
    moves.reduce(
      (now, { from, to }) => (`${now}/`.startsWith(`${from}/`) ? to + now.slice(from.length) : now),
      path,
    );
  const now = new Map(Object.entries(files).map(([path, text]) => [moved(path), text]));
  const built = finalStateFor((await build(files, { ...options, trace: true })).trace);
  const { change } = finish(rewriteImports({ files: now, options }, [...now.keys()], moves, built));
  return { ...Object.fromEntries(change.files), ...change.options };
}

test("every way to name a script is rewritten as short as it was, and other text is left", async () => {
  const source = (
    a,
    b,
  ) => `import "${a}.js"; import type { T } from '${b}'; export * from "${b}.js"; require("./l.js!${a}?x");
    import(\`${a}.js\`); new URL("${a}.js", import.meta.url); module.hot.accept(["${a}.js"]);
    // import "./a.js"
    console.log("./a.js", Array.from("./a.js"), Promise.resolve("./a.js"));`;
  const files = { "index.ts": source("./a", "./b"), "a.js": "", "b.ts": "", "l.js": "" };
  expect(await rewritten(files, ["a.js lib/c.js", "b.ts lib/d.ts"])).toEqual({
    "index.ts": source("./lib/c", "./lib/d"),
  });
});

test("a moved file's own imports follow, though a file of the same name is in its new folder", async () => {
  const files = {
    "index.js": "",
    "a.js": 'import "./b.js"; import "./lib"; import "pack"; import "./gone.js"',
    "b.js": "",
    "lib/b.js": "",
    "lib/index.js": "",
  };
  expect(await rewritten(files, "a.js lib/a.js")).toEqual({
    "lib/a.js": 'import "../b.js"; import "."; import "pack"; import "./gone.js"',
  });
});

test("a folder takes its index, its patterns and its alias along, and what is inside it stays", async () => {
  const source = (name) =>
    `import "./${name}"; import "@/${name}/en.js"; import(\`./${name}/\${x}.js\`); import("./${name}/" + x); import.meta.glob("./${name}/*.js");`;
  const files = {
    "src/index.js": source("locale"),
    "src/locale/index.js": 'import "./en.js"',
    "src/locale/en.js": "",
  };
  const options = { resolve: { alias: { "@": "/app/src" } } };
  expect(await rewritten(files, "src/locale src/words", options)).toEqual({
    "src/index.js": source("words"),
  });
});

test("styles and pages name files by URL", async () => {
  const named = (logo, main) => ({
    "src/a.css": `/* url(logo.png) */ a { background: url(${logo}#x), url("data:a") }`,
    "index.html": `<img srcset="src/${logo} 2x"><script src="/src/${main}"></script><script>import "./src/${main}"</script>`,
  });
  const files = { ...named("logo.png", "index.js"), "src/logo.png": "", "src/index.js": "" };
  expect(await rewritten(files, ["src/logo.png src/art/my logo.png", "src/index.js src/main.js"])).toEqual(
    named("art/my%20logo.png", "main.js"),
  );
});

test("the entry follows, in the options, in a config file, or when it was found by its name", async () => {
  const files = { "src/index.js": "" };
  expect(await rewritten(files, "src app")).toEqual({ entry: "./app/index.js" });
  expect(await rewritten(files, "src/index.js src/index.ts")).toEqual({});
  expect(await rewritten(files, "src app", { entry: { a: "./src/index" } })).toEqual({
    entry: { a: "./app/index" },
  });
  const settings = (name) => ({
    "glasspack.config.js": `export default { entry: "./${name}/index.js", output: { path: "./dist" } }`,
    "package.json": `{ "name": "src", "exports": { "./src": "./${name}/index.js" } }`,
  });
  expect(await rewritten({ ...files, ...settings("src") }, "src app")).toEqual(settings("app"));
});
