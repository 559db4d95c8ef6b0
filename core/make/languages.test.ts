import { parse } from "@babel/parser";
import { describe, expect, test } from "vitest";
import { buildCleanly, textOf } from "../testing/project.ts";
import { runBundled } from "../testing/run.ts";

const JSX_RUNTIME = {
  "node_modules/react/jsx-runtime.js":
    "exports.jsx = exports.jsxs = (type, props) => [type, props]; exports.Fragment = 'F';",
};

test("TypeScript loses its types, and imports that name only types", async () => {
  const files = {
    "index.ts": `import { Shape, Kind } from "./shapes"; import { OnlyType } from "./absent"; import legacy from "./legacy.cts";
      class Box { constructor(private size: number) {} declare extra: OnlyType }
      const shape = <Shape>{ kind: Kind.Round }; console.log(shape, Kind[1], new Box(2), legacy);`,
    "shapes.ts": "export interface Shape { kind: Kind } export enum Kind { Round, Square }",
    "legacy.cts": "const value: number = 1; export = value;",
  };
  expect(await runBundled(files)).toBe("{ kind: 0 } Square Box { size: 2 } 1\n");
});

test.each([
  [
    "the automatic runtime",
    { ...JSX_RUNTIME, "index.tsx": "const n: number = 1; console.log(<a b={n} />);" },
    "[ 'a', { b: 1 } ]\n",
  ],
  ["a .js file", { ...JSX_RUNTIME, "index.js": "console.log(<></>);" }, "[ 'F', {} ]\n"],
  ["a pragma", { "index.jsx": "/** @jsx h */ const h = (type) => type; console.log(<a />);" }, "a\n"],
  [
    "its own React",
    { "index.jsx": "const React = { createElement: (type) => type }; console.log(<b />);" },
    "b\n",
  ],
])("JSX with %s", async (_, files, printed) => {
  expect(await runBundled(files)).toBe(printed);
});

test("define replaces only free names, and keeps its meaning wherever it lands", async () => {
  const files = {
    "index.js": `let a = 1
      SETTINGS.level && console.log(SETTINGS.level, 2 -NEGATIVE, { NAME }, app.debug, typeof window, COUNT.toFixed(1), import.meta.env.MODE)
      console.log(((NAME) => NAME)("own"), process.env["NODE_ENV"], { NAME: 1 }.NAME)`,
  };
  const define = {
    SETTINGS: '{"level":3}',
    NEGATIVE: "-1",
    NAME: '"n"',
    "app.debug": true,
    "typeof window": '"object"',
    COUNT: 5,
    "import.meta.env.MODE": '"m"',
  };
  expect(await runBundled(files, { define })).toBe(
    "3 3 { NAME: 'n' } true object 5.0 m\nown development 1\n",
  );
});

test.each(["development", "production"] as const)(
  "target es5 leaves no newer syntax in modules or runtime: %s",
  async (mode) => {
    const files = {
      "index.js": `import { A } from "./a.js"; import * as ns from "./a.js"; import c from "./c.cjs";
      console.log(new A().size, \`\${Object.keys(ns)}\`, c?.x ?? 0); import("./lazy.js").then(({ late }) => console.log(late));`,
      "a.js": "export class A { #n = [...new Set([1, 2])]; get size() { return this.#n.length; } }",
      "c.cjs": "const { x } = { x: 3 }; module.exports = { x };",
      "lazy.js": "export const late = await Promise.resolve(4);",
    };
    expect(await runBundled(files, { mode, target: "es5" })).toBe("2 A 3\n4\n");
    for (const { source } of (await buildCleanly(files, { mode, target: "es5" })).assets) {
      const ast = JSON.stringify(parse(String(source)).program);
      expect(ast).not.toMatch(
        /"(?:Arrow\w+|Class\w+|Template\w+|\w+Pattern|Spread\w+|ForOf\w+|Optional\w+|Import)"|"kind":"(?:let|const|method)"|"(?:generator|async|shorthand)":true|"\?\?=?"/,
      );
    }
  },
);

describe("files as people save them", () => {
  const text = "#!/usr/bin/env node\nexport const word = `café\n€“x”`;\n";
  const program = (name: string, content: string | Uint8Array) => ({
    "index.js": `import { word } from ${JSON.stringify(`./${name}`)}; console.log(word); import(${JSON.stringify(`./lazy ${name}`)});`,
    [name]: content,
    [`lazy ${name}`]: 'console.log("lazy");',
  });
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const windows1252 = Buffer.from(text.replace("€“x”", "\x80\x93x\x94"), "latin1");

  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16", utf16],
    ["UTF-16, big-endian", Buffer.from(utf16).swap16()],
    ["UTF-16 without a mark", utf16.subarray(2)],
    ["Windows-1252", windows1252],
  ])("%s", async (_, content) => {
    expect(await runBundled(program("a.js", content))).toBe("café\n€“x”\nlazy\n");
  });

  test("a guessed encoding is named", async () => {
    const { warnings } = await buildCleanly(program("a.js", windows1252));
    expect(warnings).toMatchObject([{ code: "LEGACY_ENCODING", file: "a.js", line: 2, column: 25 }]);
  });

  test.each(["a b.js", 'it\'s "so".js', "世界.js", "__proto__.js", "*.js", "1$&`${x}`.js"])(
    "a file named %s",
    async (name) => {
      expect(await runBundled(program(name, text))).toBe("café\n€“x”\nlazy\n");
    },
  );
});

test("a module's own comments and layout are kept, and the bundle holds no probes", async () => {
  const files = {
    "index.js": 'import { a } from "./a.js";\n\n// Why.\nconsole.log(  a  );\n',
    "a.js": "export const a = 1;\n",
  };
  const bundle = textOf(await buildCleanly(files, { trace: true }));
  expect(bundle).toContain("\n// Why.\nconsole.log(  _a.a  );\n");
  expect(bundle).not.toMatch(/probe/i);
  expect(bundle).toBe(textOf(await buildCleanly(files)));
});

test.each(["development", "production"] as const)(
  "TypeScript passes types through barrels, and has decorators and import =: %s",
  async (mode) => {
    const files = {
      "index.ts": `import * as all from "./outer"; import old from "./old";
      const logged = (method: Function, { name }: any) => () => \`\${name} \${method()}\`;
      class A { declare x: number; y = 1; @logged run() { return old; } } console.log(Object.keys(all), new A().run());`,
      "outer.ts": 'export { Shape, size } from "./inner";',
      "inner.ts": 'export { Shape, size } from "./shape";',
      "shape.ts": "export interface Shape {} export const size = 1;",
      "old.ts": 'import shape = require("./shape");\nexport = shape.size;',
    };
    expect(await runBundled(files, { mode })).toBe("[ 'size' ] run 1\n");
  },
);
