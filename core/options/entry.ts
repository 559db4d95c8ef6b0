import { isPageFile } from "../files/decode.ts";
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
  if (items.filter(({ value }) => typeof value === "string" && isPageFile(value)).length > 1)
    requests.require('an object that names each page, as in { main: "./index.html", about: "./about.html" }');
  return items.flatMap((item) => {
    if (typeof item.value !== "string" || !item.value)
      return item.require('a request such as "./a.js"') ?? [];
    const slashed = item.value.replaceAll("\\", "/");
    if (isPageFile(slashed) && !/^[./]|[!:]/.test(slashed)) return `./${slashed}`;
    return isAbsolute(slashed) || slashed.startsWith(".") ? slashed : item.value;
  });
}

/** src/index.*, then index.*, then the project's page. */
export function findDefaultEntry(context: string, files: InputFiles): Entries | undefined {
  const request = ["./src/index", "./index"]
    .flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension))
    .concat("./index.html", "./src/index.html")
    .find((candidate) => files.kindOf(resolvePath(context, candidate)) === "file");
  return request === undefined ? undefined : { main: [request] };
}

export function findPageFile(context: string, files: InputFiles): string | undefined {
  return ["index.html", "src/index.html", "public/index.html"]
    .map((name) => resolvePath(context, name))
    .find((path) => files.kindOf(path) === "file");
}

/** The page that is emitted with entries that are scripts. */
export function findTemplate({ context, output }: CompilerOptions, files: InputFiles): string | undefined {
  const path = output.html === false ? undefined : findPageFile(context, files);
  const isUnwanted = path === resolvePath(output.path, "index.html") || output.library?.type === "commonjs2";
  return output.html === "auto" && isUnwanted ? undefined : path;
}
