import type { Problem } from "./diagnostic.ts";
import { didYouMean, nearest } from "./suggest.ts";

const quote = JSON.stringify;
const MOST_LISTED = 8;

export function missingExport(name: string, file: string, exported: readonly string[]): Problem {
  const what = name === "default" ? "no default export" : `no export named ${quote(name)}`;
  const problem = { code: "MISSING_EXPORT", message: `${file} has ${what}.` };
  const meant = exported.length === 1 ? exported[0] : nearest(name, exported);
  if (meant !== undefined)
    return { ...problem, ...didYouMean(meant), fixes: [{ kind: "import", written: name, meant }] };
  if (exported.length === 0) return { ...problem, help: "It exports nothing." };
  const listed = exported.slice(0, MOST_LISTED).map((each) => quote(each));
  return {
    ...problem,
    help: `It exports ${listed.join(", ")}${exported.length > MOST_LISTED ? " and more" : ""}.`,
  };
}

export function stylesheetHasNoExports(file: string): Problem {
  return {
    code: "MISSING_EXPORT",
    message: `${file} is a stylesheet, and exports nothing.`,
    help: 'Import it for its effect, as in import "./style.css". For its class names, call it style.module.css, and for its text, add "?inline".',
  };
}

export function ambiguousExport(name: string, file: string, sources: readonly string[]): Problem {
  return {
    code: "AMBIGUOUS_EXPORT",
    message: `${file} gets ${quote(name)} through "export *" from both ${sources.join(" and ")}, so it exports neither.`,
    help: `Choose one with: export { ${name} } from "...".`,
  };
}

export function requireOfAsyncModule(file: string): Problem {
  return {
    code: "REQUIRE_ASYNC_MODULE",
    message: `require() cannot wait for ${file}, which has or imports a top-level await, so it will throw.`,
    help: "Use import() instead.",
  };
}

export function assetConflict(filename: string): Problem {
  return {
    code: "ASSET_CONFLICT",
    message: `Two different assets are both named ${quote(filename)}.`,
    help: "Put [name], [id] or [contenthash] in the output's file names.",
  };
}

export function assetPassFailed(pass: string, filename: string, error: unknown): Problem {
  const reason = (error as Error).message.split("\n")[0];
  return { code: "ASSET_PASS_FAILED", message: `Could not ${pass} ${filename}: ${reason}` };
}

export function internalError(error: unknown): Problem {
  return {
    code: "INTERNAL_ERROR",
    message: `Glasspack itself failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
  };
}

export function onlyAType(name: string, file: string): Problem {
  return {
    code: "MISSING_EXPORT",
    message: `${file} has ${JSON.stringify(name)} only as a type, which is not there when the program runs.`,
    help: 'Import it with "import type", and pass it on with "export type".',
  };
}
