// `import.meta.env`, as Vite has it.

import type { InputFiles } from "../files/input-files.ts";
import { resolvePath } from "../files/paths.ts";
import type { CompilerOptions } from "./compiler-options.ts";

const NAME = "import.meta.env";
const LINE =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|([^#\r\n]*))/gm;
const VARIABLE = /\\\$|\$(?:\{(\w+)(?::?-([^}]*))?\}|([A-Za-z_]\w*))/g;

/** The later ones win. */
export function envFilesOf({ context, mode }: CompilerOptions): string[] {
  return ["", ".local", `.${mode}`, `.${mode}.local`].map((ending) => resolvePath(context, `.env${ending}`));
}

/** The code for each key. Only the names that start with VITE_ are meant for a browser: the rest may be secrets. */
export function envOf(options: CompilerOptions, files: InputFiles): Map<string, string> {
  const { mode, target, output, define } = options;
  const values = Object.entries({
    MODE: mode,
    DEV: mode !== "production",
    PROD: mode === "production",
    SSR: target === "node",
    BASE_URL: output.publicPath === "auto" ? "/" : output.publicPath || "./",
    ...Object.fromEntries([...readEnvFiles(options, files)].filter(([key]) => key.startsWith("VITE_"))),
  });
  const env = new Map(values.map(([key, value]) => [key, JSON.stringify(value)]));
  for (const [name, code] of Object.entries(define))
    if (name.startsWith(`${NAME}.`) && name.lastIndexOf(".") === NAME.length)
      env.set(name.slice(NAME.length + 1), code);
  return env;
}

/** The same as definitions: one for each key, and one for the whole. */
export function defineEnv(env: ReadonlyMap<string, string>): Record<string, string> {
  const members = [...env].map(([key, code]) => `${JSON.stringify(key)}: ${code}`);
  return Object.fromEntries([
    [NAME, `{ ${members.join(", ")} }`],
    ...[...env].map(([key, code]) => [`${NAME}.${key}`, code]),
  ]);
}

/** A value can name another, as in ${HOST}/api. */
function readEnvFiles(options: CompilerOptions, files: InputFiles): Map<string, string> {
  const written = new Map<string, string>();
  for (const path of envFilesOf(options).filter((each) => files.kindOf(each) === "file")) {
    for (const [, key, double, single, back, bare] of files
      .read(path)
      .decoded.text.replace(/\r\n?/g, "\n")
      .matchAll(LINE))
      written.set(key!, double?.replaceAll("\\n", "\n") ?? single ?? back ?? bare!.trim());
  }
  const values = new Map<string, string>();
  const fill = (text: string, braced?: string, fallback: string = "", bare?: string): string =>
    text === "\\$" ? "$" : values.get((braced ?? bare)!) || written.get((braced ?? bare)!) || fallback;
  for (const [key, value] of written) values.set(key, value.replace(VARIABLE, fill));
  return values;
}
