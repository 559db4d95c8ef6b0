import type { TransformOptions } from "@babel/core";
import type { SourceMap } from "../files/source-map.ts";
import { loadBabel } from "../syntax/lazy-tools.ts";
import { toSourceError } from "../syntax/parse.ts";

export type Language = "typescript" | "jsx";

export function languagesOf(path: string): Language[] {
  if (path.endsWith(".tsx")) return ["typescript", "jsx"];
  if (path.endsWith(".jsx")) return ["jsx"];
  return /\.[cm]?ts$/.test(path) ? ["typescript"] : [];
}

// A file that names its own factory, or has its own `React` in scope, needs no "react/jsx-runtime".
const CLASSIC_JSX = /@jsx\s|\b(?:import\s+(?:\*\s*as\s+)?|(?:const|let|var)\s+)React\b/;

const TYPESCRIPT_COMMONJS = /^(?:export\s*=|import\s+[\w$]+\s*=\s*require\()/m;

/** Turns TypeScript and JSX into JavaScript. Imports and exports stay, less those that name only types. */
export async function transform(
  code: string,
  file: string,
  languages: readonly Language[],
): Promise<{ code: string; map: SourceMap }> {
  const babel = await loadBabel();
  const presets: TransformOptions["presets"] = [];
  const plugins: TransformOptions["plugins"] = [];
  if (languages.includes("jsx"))
    presets.push(["react", { runtime: CLASSIC_JSX.test(code) ? "classic" : "automatic" }]);
  if (languages.includes("typescript")) {
    presets.push([
      "typescript",
      { allExtensions: true, isTSX: languages.includes("jsx"), allowDeclareFields: true },
    ]);
    plugins.push(["proposal-decorators", { version: "2023-11" }]);
  }
  // In such a file, `import` and `export` are a way of writing `require` and `exports`.
  if (file.endsWith(".cts") || TYPESCRIPT_COMMONJS.test(code)) plugins.push("transform-modules-commonjs");

  try {
    const result = babel.transform(code, {
      presets,
      plugins,
      sourceType: "unambiguous",
      sourceMaps: true,
      sourceFileName: file,
      inputSourceMap: false as never,
      retainLines: true,
      highlightCode: false,
      compact: false,
    });
    return { code: `${result.code}\n`, map: result.map as SourceMap };
  } catch (error) {
    throw toSourceError(error);
  }
}
