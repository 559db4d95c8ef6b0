import type { Fix } from "../../../core/diagnostics/fix.ts";
import type { ProjectFiles, ProjectOptions } from "../../project/project.ts";
import { tokenise } from "../../sandbox/guard/tokens.ts";
import { type Change, textAt, withEdits } from "../changes/change.ts";

type Slip = Extract<Fix, { meant: string }>;

/** Mends a slip in the form's options, or else in the config file. A request with no place is an entry's. */
export function respellOption(
  slip: Slip,
  options: ProjectOptions,
  files: ProjectFiles,
  config = "",
): Change | null {
  const path = ("option" in slip ? slip.option : "entry").split(/[.[\]]+/).filter(Boolean);
  const mended = respell(options, path, slip) as ProjectOptions;
  if (JSON.stringify(mended) !== JSON.stringify(options)) return { files: new Map(), options: mended };

  const tokens = tokenise(textAt(files, config) ?? "");
  const words = tokens.map(({ text }) => text.replace(/^(["'`])(.*)\1$/, "$2"));
  const isKey = slip.kind === "key";
  // The keys that lead to it tell it from the same word elsewhere, unless its object was written apart.
  const keys = (isKey ? path.slice(0, -1) : path).filter((key) => !/^\d+$/.test(key));
  const after = keys.reduce((from, key) => Math.max(from, words.indexOf(key, from)), 0);
  const found = tokens.filter(
    ({ text }, at) => words[at] === slip.written && (isKey ? words[at + 1] === ":" : text !== words[at]),
  );
  const token = found.find(({ start }) => start >= tokens[after]!.start) ?? found[0];
  if (!token) return null;
  const value = valueOf(slip);
  const text = typeof value === "string" ? token.text.replace(slip.written, () => value) : String(value);
  const edit = { start: token.start, end: token.start + token.text.length, text };
  return { files: new Map([[config, withEdits(files, config, [edit])]]) };
}

function valueOf({ kind, meant }: Slip): string | boolean {
  return kind === "value" && /^(true|false)$/.test(meant) ? meant === "true" : meant;
}

/** Past the end of `path`, it looks in all that is there. */
function respell(value: unknown, path: readonly string[], slip: Slip): unknown {
  if (typeof value !== "object" || value === null)
    return path.length === 0 && value === slip.written ? valueOf(slip) : value;
  const [key, ...rest] = path;
  const entries = Object.entries(value).map(([name, inner]): [string, unknown] => {
    if (key !== undefined && name !== key) return [name, inner];
    return slip.kind === "key" && rest.length === 0
      ? [slip.meant, inner]
      : [name, respell(inner, rest, slip)];
  });
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}
