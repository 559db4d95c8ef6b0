import { diagnose } from "../../diagnostics/diagnostic.ts";
import { messageOf } from "../../diagnostics/extensions-problems.ts";
import { doubtfulEncoding } from "../../diagnostics/make-problems.ts";
import { relativePath, resolvePath } from "../../files/paths.ts";
import { LineIndex } from "../../files/place.ts";
import type { ModuleTarget } from "../../model/module-target.ts";
import { pathOf } from "../../model/resolution.ts";
import type { HookedBuild } from "../build-hooks.ts";

export type Template = string | ((parameters: object) => unknown);

/** What a template imports is shared by its pages, which may lie in different folders. This stands for each one's way. */
export const PUBLIC_PATH = "glasspack://public-path/";

const DEFAULT_TEMPLATE = `<!DOCTYPE html>
<html>
  <head>
    <meta charset="utf-8">
    <title><%= htmlWebpackPlugin.options.title %></title>
  </head>
  <body>
  </body>
</html>
`;

/** A template that is a script, or that has loaders, is a module to run. Any other is text with `<% %>` in it. */
export async function loadTemplate(written: string, build: HookedBuild): Promise<Template> {
  const { context } = build.options;
  const request = written.includes("!")
    ? written
    : resolvePath(context, written === "auto" ? "src/index.ejs" : written.replaceAll("\\", "/"));
  if (written === "auto" && !build.files.kindOf(request)) return compile(DEFAULT_TEMPLATE, "", () => {});

  const target = await find(request, null, build);
  const path = pathOf(target.resolved)!;
  if (target.loaders.length > 0 || /\.[cm]?[jt]sx?$/.test(path)) {
    const exports = Object(await run(target, build));
    return (exports.default ?? exports).valueOf() as Template;
  }

  const { text: saved, encoding, doubt } = build.files.read(path).decoded;
  const file = relativePath(context, path);
  if (doubt) build.report(diagnose("warning", doubtfulEncoding(file, doubt.why, encoding)));
  // Whatever it was saved as, the page is written as UTF-8.
  const text = saved.replace(/(<meta\b[^>]*\bcharset\s*=\s*["']?)(?!utf-8)[\w-]+/i, "$1utf-8");

  // `require` cannot wait for loaders, so what the template plainly asks for is built first.
  const required = new Map<string, unknown>();
  for (const [code] of text.matchAll(/<%[^]*?%>/g)) {
    for (const [, , asked = ""] of code.matchAll(/\brequire\(\s*(["'`])([^"'`$]+)\1\s*\)/g))
      required.set(asked, await run(await find(asked, target, build), build));
  }
  return compile(text, file, (asked) => {
    if (required.has(asked)) return required.get(asked);
    throw new Error(`A template can require only a plain string, and "${asked}" was computed.`);
  });
}

async function find(
  request: string,
  importer: ModuleTarget | null,
  build: HookedBuild,
): Promise<ModuleTarget> {
  const result = await build.factory.create({ request, kind: "require", importer });
  if ("target" in result) return result.target;
  throw new Error(`${result.problem.message} ${result.problem.help ?? ""}`.trim());
}

async function run(target: ModuleTarget, build: HookedBuild): Promise<unknown> {
  const { exports, emitted } = await build.importModule(target, { publicPath: PUBLIC_PATH });
  for (const file of emitted) build.assets.add(file, "emitted", "HtmlWebpackPlugin");
  return exports;
}

/** lodash's templates: `<%= value %>`, `<%- escaped %>` and `<% statements %>`. Each piece notes its line as it runs. */
function compile(text: string, file: string, require: (request: string) => unknown): Template {
  const lines = new LineIndex(text);
  const body = text.replace(/<%([=-]?)([^]*?)%>|[^]+?(?=<%|$)/g, (whole, kind, code, at: number) => {
    if (code === undefined) return `$out.text += ${JSON.stringify(whole)};\n`;
    if (kind === "") return `${code}\n`;
    const value = `$out.line = ${lines.positionOf(at).line}, (${code}\n) ?? ""`;
    return `$out.text += ${kind === "-" ? "$escape" : "String"}((${value}));\n`;
  });
  return (parameters) => {
    const out = { text: "", line: 0 };
    try {
      // oxlint-disable-next-line no-new-func -- a template is the project's own code
      const render = new Function("$out", "$escape", "require", "$data", `with ($data) {\n${body}}`);
      render(out, escape, require, parameters);
      return out.text;
    } catch (error) {
      const where = out.line ? ` at or after line ${out.line}` : "";
      throw new Error(`The template "${file}" has a fault${where}: ${messageOf(error)}`, { cause: error });
    }
  };
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "'": "#39",
};

function escape(value: unknown): string {
  return String(value).replace(/[&<>"']/g, (mark) => `&${ENTITIES[mark]};`);
}
