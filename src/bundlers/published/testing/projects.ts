// Projects that the published bundlers are tried on, in Node and in the page.

export const LAZY: Readonly<Record<string, string>> = {
  "src/index.js": `import { greet } from "./greet.js";
console.log(greet("Zoë"));
import("./lazy.js").then(({ answer }) => console.log("lazy", answer));
`,
  "src/greet.js": `export const greet = (name) => \`Hello, \${name}\`;
export const unused = () => "never called";
`,
  "src/lazy.js": `import { greet } from "./greet.js";
export const answer = greet("chunk").length;
`,
};

/** One of each thing that a made config must handle. */
export const MIXED: Readonly<Record<string, string | Uint8Array>> = {
  "src/index.ts": `import "./page.css";
import { shout } from "modern";
import classic from "classic";
import data from "@/data.json";
import dot from "./dot.png";
import { twice } from "./maths";
const count = <number>data.count;
console.log(shout(classic.where), twice(count), typeof dot, process.env.NODE_ENV);
import("./view.tsx").then(({ view }) => console.log(view));
`,
  "src/view.tsx": `/** @jsx h */
const h = (tag: string, _props: null, text: string): string => \`\${tag}: \${text}\`;
export const view = <b>lazy</b>;
`,
  "src/maths/index.js": "exports.twice = (value) => value * 2;\n",
  "src/data.json": '{ "count": 21 }\n',
  "src/page.css": "body { color: teal; }\n",
  "src/dot.png": new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0xff]),
  "node_modules/modern/package.json": '{ "exports": { "browser": "./web.js", "default": "./none.js" } }',
  "node_modules/modern/web.js": "export const shout = (text) => text.toUpperCase();\n",
  "node_modules/classic/package.json": '{ "main": "node.js", "browser": "web.js" }',
  "node_modules/classic/web.js": 'module.exports = { where: require("./where") };\n',
  "node_modules/classic/where.js": 'module.exports = "web";\n',
};

export const MIXED_OPTIONS = {
  mode: "production",
  devtool: "source-map",
  resolve: { alias: { "@": "./src" } },
};
