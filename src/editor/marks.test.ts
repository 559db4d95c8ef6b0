import { expect, test } from "vitest";
import { build } from "../../core/testing/project.ts";
import { stateAt } from "../../core/trace/state.ts";
import { definitionAt } from "./definitions.ts";
import { droppedRanges, modulesOf, placeOfSelection, selectionAt, verdictAt } from "./marks.ts";

const LIBRARY = {
  "all.js": 'export * from "./numbers.js";',
  "numbers.js": "export function one() {}\r\nexport const two = 2;\r\nexport const three = 3;",
};

async function inspect(file: string, text: string, options = {}) {
  const files = { ...LIBRARY, [file]: text };
  const state = stateAt((await build(files, { entry: `./${file}`, trace: true, ...options })).trace);
  const textOf = (place) => place && `${place.file}: ${files[place.file].slice(place.start, place.end)}`;
  return {
    state,
    definition: (words: string) => textOf(definitionAt(state, file, text, text.lastIndexOf(words) + 1)?.to),
    selected: (words: string) =>
      textOf(placeOfSelection(selectionAt(modulesOf(state, file), text.indexOf(words) + 1), state)),
  };
}

const USES =
  'import { two as b } from "./all.js";\nimport * as ns from "./numbers.js";\nconsole.log(b + 1, ns.one());';

test.each([
  ["index.js", "", "development"],
  ["index.js", "", "production"],
  ["index.ts", "type Gone = number;\n\n", "development"],
])(
  "%s after %j in %s: imports and their uses lead to declarations, and requests to files",
  async (file, start, mode) => {
    const { definition } = await inspect(file, start + USES, { mode, optimization: { minimize: false } });
    expect(definition("two as")).toBe("numbers.js: two");
    expect(definition("b + 1")).toBe("numbers.js: two");
    expect(definition("one()")).toBe("numbers.js: ");
    expect(definition("./all")).toBe("all.js: ");
    expect(definition("as ns")).toBe("numbers.js: ");
    expect(definition("console")).toBeUndefined();
  },
);

test("a request leads to its file even when another module has failed", async () => {
  const { definition } = await inspect(
    "index.js",
    'import { two } from "./numbers.js";\nimport "./gone.js";\ntwo + 1;',
  );
  expect(definition("two")).toMatch(/^numbers\.js/);
  expect(definition("two + 1")).toMatch(/^numbers\.js/);
  expect(definition("gone")).toBeUndefined();
});

test("a local variable that shadows an import leads nowhere", async () => {
  const { definition } = await inspect(
    "index.js",
    'import { two } from "./numbers.js";\n[1].map((two) => two * 2);',
  );
  expect(definition("two * 2")).toBeUndefined();
});

test("the cursor selects the record of the statement that it is in", async () => {
  expect((await inspect("index.js", USES)).selected("from")).toBe(
    'index.js: import { two as b } from "./all.js";',
  );
  expect((await inspect("index.ts", USES)).selected("from")).toBe('index.ts: two as b } from "./all.js"');
  expect((await inspect("index.js", USES)).selected("console")).toBeNull();
});

test("dropped statements and modules are found, with their reasons", async () => {
  const options = { mode: "production", optimization: { minimize: false } };
  const { state } = await inspect("index.js", USES, options);
  const text = LIBRARY["numbers.js"];
  const numbers = modulesOf(state, "numbers.js");
  expect(droppedRanges(numbers, text.length).map(({ start, end }) => text.slice(start, end))).toEqual([
    "export const three = 3;",
  ]);
  expect(verdictAt(numbers, text.indexOf("two"))).toMatchObject({
    kind: "keep",
    reason: { because: "imported" },
  });
  expect(droppedRanges(modulesOf(state, "all.js"), 29)).toEqual([{ start: 0, end: 29 }]);
  expect(droppedRanges(modulesOf(state, "unbuilt.js"), 5)).toEqual([]);
});
