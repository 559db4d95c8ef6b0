import { expect, test } from "vitest";
import { build } from "../../../core/testing/project.ts";
import { Cutter } from "./cutter.ts";
import { inlineModule } from "./inline.ts";
import { shrink } from "./shrink.ts";

const sourcesOf = (files, options = {}, packages = {}) => ({
  files: new Map(Object.entries<string>(files)),
  options,
  packages: new Map(Object.entries<string>(packages)),
});
const built = ({ files, packages, options }) => build(Object.fromEntries([...packages, ...files]), options);
const outputOf = async (project) => String((await built(project)).assets[0]?.source ?? "");

test("files, imports, statements, options and packages go, and modules are inlined", async () => {
  const project = sourcesOf(
    {
      "package.json": '{ "name": "shop", "dependencies": { "pad": "1.0.0" } }',
      "notes.txt": "Nothing imports this.",
      "src/index.ts": `import pad from "pad";
import { total as sum, count } from "./lib/basket.js";
import "./style.css";

// The prices.
interface Item { price: number }
const items: Item[] = [{ price: 1 }, { price: 2 }];
if (count(items) > 0) {
  console.log(pad("total"));
  console.log(sum(items));
}
`,
      "src/style.css": "body { color: red }\n",
      "src/lib/basket.js": `import tax from "../tax.js";
export const count = (items) => items.length;
export function total(items) {
  const unused = 1;
  return tax(items);
}
`,
      "src/tax.js": 'export default function (items) {\n  items.sort();\n  return "needle";\n}\n',
    },
    { mode: "development", optimization: { usedExports: true }, define: { A: "1" } },
    { "node_modules/pad/index.js": "export default (text) => text;" },
  );
  const keeps = async (candidate) => {
    const output = await outputOf(candidate);
    const holds = output.includes("needle") && output.includes("console.log");
    return candidate.options.optimization?.usedExports === true && holds;
  };
  const best = await shrink(project, keeps);
  expect(best.options).toEqual({ optimization: { usedExports: true } });
  expect(best.packages.size).toBe(0);
  expect([...best.files.keys()]).toEqual(["src/index.ts"]);
  expect(best.files.get("src/index.ts")).toBe('console.log("needle");\n');
  expect(await keeps(best)).toBe(true);
});

test("no candidate has a dangling import or name that the project did not have", async () => {
  const project = sourcesOf({
    "index.js":
      'import { a, b } from "./ab.js";\nimport "./gone.js";\nconst c = a + b;\nconsole.log(c, a);\n',
    "ab.js": 'export { default as a } from "./a.js";\nconst two = 2;\nexport { two as b };\n',
    "a.js": "export default 1;\n",
  });
  const messages = new Set();
  const best = await shrink(project, async (candidate) => {
    const { errors } = await built(candidate);
    if (candidate.files.has("index.js"))
      for (const { message } of errors) messages.add(/^[^.]*\S*/.exec(message)[0]);
    return errors.some(({ message }) => message.includes("gone.js"));
  });
  expect(Object.fromEntries(best.files)).toEqual({ "index.js": 'import "./gone.js";\n' });
  expect([...messages]).toEqual([expect.stringContaining("gone.js")]);
});

test("a file that does not parse is cut by lines, and a rejection stops the search", async () => {
  const project = sourcesOf({ "index.js": "one();\nlet let = 1;\ntwo();\n" });
  const keeps = async (candidate) => (await built(candidate)).errors[0]?.code === "SYNTAX_ERROR";
  expect((await shrink(project, keeps)).files.get("index.js")).toBe("let let = 1;\n");
  await expect(shrink(project, () => Promise.reject(new Error("stop")))).rejects.toThrow("stop");
});

test("an inlined module keeps its names, and its requests still lead to the same files", () => {
  const { files } = sourcesOf({
    "index.js": 'import main, { b as c, d } from "./lib/x.js";\nmain(c, d);\n',
    "lib/x.js": 'export { d } from "./y.js";\nconst a = 1;\nexport { a as b };\nexport default () => a;\n',
    "lib/y.js": "export const d = 4;\n",
  });
  expect(inlineModule("lib/x.js", files, new Cutter(files)).get("index.js")).toBe(
    'import { d } from "./lib/y.js";\nconst a = 1;\nconst inlined = () => a;\nconst main = inlined;\nconst c = a;\nmain(c, d);\n',
  );
});
