import type { InputFiles } from "../files/input-files.ts";
import { isAbsolute, resolvePath } from "../files/paths.ts";
import type { CompilerOptions } from "./compiler-options.ts";
import { isRecord, type Option } from "./option.ts";
import { SCRIPT_EXTENSIONS } from "./resolve-options.ts";

type Entries = CompilerOptions["entry"];

const EXPECTED = "a request, an array of requests, or an object of named entries";

export function readEntry(option: Option): Entries {
  if (typeof option.value === "function") return option.require(EXPECTED) ?? {};
  const named = isRecord(option.value) ? option.entries() : [["main", option] as const];
  if (named.length === 0) option.require(`${EXPECTED} with at least one entry`);
  const entries = named.map(([name, entry]) => [name, readRequests(entry)] as const);
  return Object.fromEntries(entries.filter(([, requests]) => requests.length > 0));
}

function readRequests(entry: Option): string[] {
  const requests = isRecord(entry.value) ? entry.fields(["import"]).import : entry;
  const items = requests.items();
  if (items.length === 0) requests.require("a request, or an array of requests");
  return items.flatMap((item) => {
    if (typeof item.value !== "string" || !item.value)
      return item.require('a request such as "./a.js"') ?? [];
    const slashed = item.value.replaceAll("\\", "/");
    return isAbsolute(slashed) || slashed.startsWith(".") ? slashed : item.value;
  });
}

/** src/index.*, then index.*. */
export function findDefaultEntry(context: string, files: InputFiles): Entries | undefined {
  const request = ["./src/index", "./index"]
    .flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension))
    .find((candidate) => files.kindOf(resolvePath(context, candidate)) === "file");
  return request === undefined ? undefined : { main: [request] };
}
