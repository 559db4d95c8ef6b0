import { isPageFile } from "../../files/decode.ts";
import type { CssSettings, ModuleType } from "../../model/module-target.ts";
import { WORKER_QUERY } from "../../model/request.ts";
import type { ResolvedFile } from "../../model/resolution.ts";

/** Vite's queries. */
const OF_ANY_FILE = new Map<string, ModuleType>([
  ["raw", "asset/source"],
  ["inline", "asset/inline"],
  ["url", "asset/resource"],
  ["no-inline", "asset/resource"],
]);

/** The last two are written only by a CSS module. */
const OF_A_SHEET = new Map<string, ModuleType>([
  ...OF_ANY_FILE,
  ["inline", "css/text"],
  ["module", "css/module"],
  ["styles", "css"],
]);

/** A page asks for its own `<script>` and `<style>` elements by their numbers: "./index.html?script=1". */
export const PART_OF_PAGE = /^\?(script|style)=(\d+)$/;

export function isCssModuleFile(path: string): boolean {
  return /\.module\.\w+$/i.test(path);
}

/** What a query, or the name of a page or a CSS module, makes of a file's usual type. `isRuled`: the config chose that. */
export function refineType(
  usual: ModuleType,
  { path, query }: ResolvedFile,
  isRuled: boolean,
  css?: CssSettings,
): ModuleType {
  const words = query.slice(1).split("&");
  const askedIn = (types: ReadonlyMap<string, ModuleType>): ModuleType | undefined =>
    query === "" ? undefined : [...types].find(([word]) => words.includes(word))?.[1];

  if (usual.startsWith("css"))
    return askedIn(OF_A_SHEET) ?? ((css?.modules ?? isCssModuleFile(path)) ? "css/module" : usual);
  if (isRuled) return usual;
  if (WORKER_QUERY.test(query)) return "javascript/esm";
  if (!isPageFile(path)) return askedIn(OF_ANY_FILE) ?? usual;
  const part = PART_OF_PAGE.exec(query)?.[1];
  return part ? (part === "style" ? "css" : "javascript/esm") : (askedIn(OF_ANY_FILE) ?? "html");
}
