import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../tooling/build-library.ts";
import { installedFolder } from "../support/published-packages.ts";
import { reactApp } from "./react-app.ts";

export interface Input {
  name: string;
  /** The entry sets `globalThis.result`. */
  files: Record<string, string>;
  /** Glasspack's. The page makes each peer's config from them. */
  options: { mode: string; entry: string };
  /** The module that a rebuild follows an edit to. */
  edited: string;
  /** The result that the unbundled sources give. */
  expected: string;
  /** Whether the peers' rebuilds are timed too. */
  racesRebuilds?: boolean;
  /** It passes on types as if they were values, which Rollup, Rolldown and Rspack must be told to forgive. */
  shimsExports?: boolean;
  /** The peers that cannot do the job, and why. */
  unable?: Record<string, string>;
}

const ENTRY = "bench-entry.js";
const DEVELOPMENT = { mode: "development", entry: `./${ENTRY}` };

/** `probe` is an expression about the namespace `lib`. Its value for `native` is what each bundle must give. */
async function library(
  name: string,
  root: string,
  main: string,
  edited: string,
  probe: string,
  native?: object,
) {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    /\.[jt]s$/.test(path),
  );
  const files = Object.fromEntries(
    paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(root, path), "utf8")]),
  );
  // To count the exports is to keep them all.
  const result = `JSON.stringify([Object.values(lib).filter((value) => value !== undefined).length, ${probe}])`;
  files[ENTRY] = `import * as lib from "./${main}";\nglobalThis.result = ${result};\n`;
  const lib = native ?? (await import(pathToFileURL(join(root, main)).href));
  return {
    name,
    files,
    options: DEVELOPMENT,
    edited,
    expected: new Function("lib", `return ${result}`)(lib),
  };
}

function lodash(): Promise<Input> {
  const probe = 'lib.chunk([1, 2, 3], 2), lib.default("a b").camelCase()';
  return library("lodash-es", join(ROOT, "node_modules/lodash-es"), "lodash.js", "chunk.js", probe);
}

function three(): Promise<Input> {
  const probe = "new lib.Vector3(2, 3, 6).length(), new lib.BoxGeometry().index.count";
  return library("three", join(ROOT, "node_modules/three/src"), "Three.js", "math/Vector3.js", probe);
}

/** Its own build, by tsc, says what the sources give. */
async function rxjs(): Promise<Input> {
  const root = join(await installedFolder(["rxjs@7.8.2"]), "node_modules/rxjs");
  const probe =
    "((all) => (lib.range(1, 3).pipe(lib.map((n) => n * 2)).subscribe((n) => all.push(n)), all))([])";
  const built = createRequire(import.meta.url)(root);
  const input = await library(
    "rxjs",
    join(root, "src"),
    "index.ts",
    "internal/operators/map.ts",
    probe,
    built,
  );
  return { ...input, shimsExports: true };
}

export const INPUTS = {
  "lodash-es": async () => ({ ...(await lodash()), racesRebuilds: true }),
  three: async () => ({ ...(await three()), racesRebuilds: true }),
  "three-production": async () => ({
    ...inProduction(await three()),
    unable: { webpack: "its bundle lacks most of the exports, in Node too", rspack: "it stalls" },
  }),
  rxjs,
  react: reactApp,
} satisfies Record<string, () => Input | Promise<Input>>;

function inProduction(input: Input): Input {
  return { ...input, name: `${input.name} in production`, options: { ...input.options, mode: "production" } };
}

/** A tree of modules, four children to each, in folders of a hundred. All import one shared module too. */
export function generated(count: number): Input {
  const pathOf = (index: number) => `group${Math.floor(index / 100)}/module${index}.js`;
  const tree = count - 2;
  const files = {
    [ENTRY]: `import { total } from "./${pathOf(0)}";\nglobalThis.result = String(total());\n`,
    "shared.js": "export const sum = (values) => values.reduce((a, b) => a + b, 0);\n",
  };
  for (let index = 0; index < tree; index++) {
    const children = [1, 2, 3, 4].map((nth) => index * 4 + nth).filter((child) => child < tree);
    files[pathOf(index)] = `import { sum } from "../shared.js";
${children.map((child) => `import { total as total${child} } from "../${pathOf(child)}";\n`).join("")}
export class Counter${index} {
  constructor(start) {
    this.value = start;
  }
  add(...amounts) {
    for (const amount of amounts) this.value += amount;
    return this;
  }
}

export function total() {
  return new Counter${index}(${index}).add(sum([${children.map((child) => `total${child}()`).join(", ")}])).value;
}
`;
  }
  const name = `${count.toLocaleString("en-US")} modules`;
  return {
    name,
    files,
    options: DEVELOPMENT,
    edited: pathOf(tree - 1),
    expected: String((tree * (tree - 1)) / 2),
  };
}
