// Vite's config is never run: its plugins need Vite. It is parsed, to name each thing in it that has no effect here.

import { parse } from "@babel/parser";
import type * as t from "@babel/types";
import { CONFIG_FILES } from "../../config/config-files.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { viteSettingIgnored } from "../../diagnostics/page-problems.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Build } from "../../model/build.ts";

/** These change nothing in what a build's program does. */
const HARMLESS =
  /^(?:server|preview|test|optimizeDeps|clearScreen|logLevel|cacheDir|build\.(?:target|emptyOutDir|chunkSizeWarningLimit|reportCompressedSize))$/;
const GROUPS = /^(?:build|resolve|build\.roll(?:up|down)Options)$/;
const OPTIONS_FOR = new Map([
  ["base", "output.publicPath"],
  ["root", "context"],
  ["define", "define"],
  ["resolve.alias", "resolve.alias"],
  ["resolve.extensions", "resolve.extensions"],
  ["build.outDir", "output.path"],
  ["build.lib", "output.library"],
  ["build.sourcemap", "devtool"],
  ["build.minify", "optimization.minimize"],
  ["build.rollupOptions.input", "entry"],
  ["build.rolldownOptions.input", "entry"],
]);

type Ignored = [node: Pick<t.Node, "start" | "end">, what: string, option?: string];

export function checkViteConfig({ options: { context }, files, report }: Build): void {
  const names = [...files.list(context).keys()];
  const file = names.find((name) => /^vite\.config\.[cm]?[jt]s$/.test(name));
  if (file === undefined || CONFIG_FILES.some((name) => names.includes(name))) return;
  const { text } = files.read(resolvePath(context, file)).decoded;
  // JSX is built in. Without a tsconfig.json to say so, nothing makes it Preact's.
  const builtIn = [
    "@vitejs/plugin-react",
    "@vitejs/plugin-react-swc",
    names.includes("tsconfig.json") && "@preact/preset-vite",
    "vite-tsconfig-paths",
  ];

  for (const [{ start, end }, what, option] of findIgnored(text, builtIn)) {
    const problem = viteSettingIgnored(file, what, option && `Set the option "${option}"`);
    report(diagnose("warning", problem, { file, text, start: start!, end: end! }));
  }
}

function findIgnored(text: string, builtIn: readonly unknown[]): Ignored[] {
  let body: t.Statement[] = [];
  try {
    ({ body } = parse(text, { sourceType: "module", plugins: ["typescript"] }).program);
  } catch {
    // It is then like any other config that does not spell out its settings.
  }
  const sources = new Map<string, string>();
  for (const statement of body)
    if (statement.type === "ImportDeclaration")
      for (const { local } of statement.specifiers) sources.set(local.name, statement.source.value);

  const inPlugin = (node: t.Node | null): Ignored[] => {
    const call = node?.type === "CallExpression" ? node : undefined;
    const source = call?.callee.type === "Identifier" ? sources.get(call.callee.name) : undefined;
    if (!node || (builtIn.includes(source) && call!.arguments.length === 0)) return [];
    return [
      [
        node,
        source ? `${builtIn.includes(source) ? "what is given to " : ""}the plugin ${source}` : "this plugin",
      ],
    ];
  };
  const inObject = ({ properties }: t.ObjectExpression, prefix: string): Ignored[] =>
    properties.flatMap((property): Ignored[] => {
      if (property.type !== "ObjectProperty" || property.computed) return [[property, "this setting"]];
      const { key, value } = property;
      const name = prefix + (key.type === "Identifier" ? key.name : (key as t.StringLiteral).value);
      if (name === "plugins" && value.type === "ArrayExpression") return value.elements.flatMap(inPlugin);
      if (GROUPS.test(name) && value.type === "ObjectExpression") return inObject(value, `${name}.`);
      return HARMLESS.test(name) ? [] : [[key, `"${name}"`, OPTIONS_FOR.get(name)]];
    });

  const config = objectIn(
    body.find((statement) => statement.type === "ExportDefaultDeclaration")?.declaration,
  );
  return config ? inObject(config, "") : [[{ start: 0, end: 0 }, "whatever it sets"]];
}

/** Through `defineConfig(…)`, `() => (…)` and `satisfies`. */
function objectIn(node: t.Node | undefined): t.ObjectExpression | undefined {
  if (node?.type === "CallExpression")
    return node.arguments.length === 1 ? objectIn(node.arguments[0]) : undefined;
  if (node?.type === "ArrowFunctionExpression") return objectIn(node.body);
  if (node?.type === "TSSatisfiesExpression" || node?.type === "TSAsExpression")
    return objectIn(node.expression);
  return node?.type === "ObjectExpression" ? node : undefined;
}
