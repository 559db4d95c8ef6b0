import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT as REPOSITORY } from "../../tooling/build-library.ts";
import { ENTRY, ROOT } from "./contenders/contender.ts";

export interface Input {
  name: string;
  /** By absolute path. The entry sets `globalThis.result`. */
  files: Record<string, string>;
  /** The module that a rebuild follows an edit to. */
  edited: string;
  /** The result that the unbundled sources give. */
  expected: string;
}

/** `probe` is an expression about the namespace `lib`. Its value in Node is what each bundle must give. */
async function library(
  name: string,
  folder: string,
  main: string,
  edited: string,
  probe: string,
): Promise<Input> {
  const root = join(REPOSITORY, "node_modules", folder);
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".js"),
  );
  const files = Object.fromEntries(
    paths.map((path) => [`${ROOT}/${path.replaceAll("\\", "/")}`, readFileSync(join(root, path), "utf8")]),
  );
  const result = `JSON.stringify([Object.keys(lib).length, ${probe}])`;
  files[ENTRY] = `import * as lib from "./${main}";\nglobalThis.result = ${result};\n`;
  const expected = new Function("lib", `return ${result}`)(
    await import(pathToFileURL(join(root, main)).href),
  );
  return { name, files, edited: `${ROOT}/${edited}`, expected };
}

export function libraries(): Promise<Input[]> {
  return Promise.all([
    library(
      "lodash-es",
      "lodash-es",
      "lodash.js",
      "chunk.js",
      'lib.chunk([1, 2, 3], 2), lib.default("a b").camelCase()',
    ),
    library(
      "three",
      "three/src",
      "Three.js",
      "math/Vector3.js",
      "new lib.Vector3(2, 3, 6).length(), new lib.BoxGeometry().index.count",
    ),
  ]);
}

/** A tree of modules, four children to each, in folders of a hundred. All import one shared module too. */
export function generated(count: number): Input {
  const pathOf = (index: number) => `group${Math.floor(index / 100)}/module${index}.js`;
  const tree = count - 2;
  const files = {
    [ENTRY]: `import { total } from "./${pathOf(0)}";\nglobalThis.result = String(total());\n`,
    [`${ROOT}/shared.js`]: "export const sum = (values) => values.reduce((a, b) => a + b, 0);\n",
  };
  for (let index = 0; index < tree; index++) {
    const children = [1, 2, 3, 4].map((nth) => index * 4 + nth).filter((child) => child < tree);
    files[`${ROOT}/${pathOf(index)}`] = `import { sum } from "../shared.js";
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
  return { name, files, edited: `${ROOT}/${pathOf(tree - 1)}`, expected: String((tree * (tree - 1)) / 2) };
}
