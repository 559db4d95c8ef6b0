// What the steps that make JavaScript of TypeScript and JSX mean. Each sums up one kind of construct in one module.

import type { Construct, StepOf } from "../../../core/model/steps.ts";
import { code, count, list, named, type Words } from "../../state/timeline/phrases.ts";
import { derivationWords } from "./page-words.ts";

/** `what` has a "#" where the count of `noun` goes. */
const CONSTRUCTS: Readonly<Record<Construct, [what: string, noun: string, why: string, plural?: string]>> = {
  type: [
    "Erase #",
    "piece of type syntax",
    "Types mean nothing when the program runs. They are cut from the text, not checked, and the rest stays as it was written.",
    "pieces of type syntax",
  ],
  "unused-import": [
    "Drop #",
    "unused import",
    "No running code reads it, so it may be only a type. A request that has no name left is not even resolved, unless `verbatimModuleSyntax` is on.",
  ],
  "re-export": [
    "Pass on #",
    "imported name",
    "It is only exported again, and this file cannot tell whether it is a type. As a re-export, the linker can leave it out if it is.",
  ],
  enum: [
    "Make an object of #",
    "enum",
    "A function fills it, so that it leads from each name to its value, and from each number back to its name.",
  ],
  "const-enum": [
    "Write the value of #",
    "`const enum` member",
    "Its value is known from the text, and may be wanted before the enum's declaration has run.",
  ],
  namespace: [
    "Make an object of #",
    "namespace",
    "Its body becomes a function, and its exports become properties. So a second block of the same name adds to the first.",
  ],
  alias: [
    "Rewrite #",
    "`import =`",
    "It is TypeScript's way to give a value or a required module a name.",
    "uses of `import =`",
  ],
  commonjs: [
    "Make CommonJS of #",
    "import or export",
    "In a `.cts` file, or beside `export =` or `import = require()`, they are a way of writing `require` and `exports`.",
    "imports and exports",
  ],
  "parameter-property": [
    "Assign #",
    "parameter property",
    "A modifier on a constructor's parameter also makes a property, which is set as soon as there is a `this`.",
    "parameter properties",
  ],
  field: [
    "Make an assignment of #",
    "class field",
    "With `useDefineForClassFields` off, or a `target` before ES2022, tsc sets an instance's fields in its constructor, after any parameter properties.",
  ],
  accessor: ["Spell out #", "`accessor`", "It stands for a private field with a getter and a setter."],
  decorator: [
    "Move #",
    "decorator",
    "With `experimentalDecorators`, each is a function that is called after the class has been made.",
  ],
  jsx: [
    "Make a call of #",
    "JSX element",
    "A tag's name, attributes and children become the arguments of a function. A pragma comment or `tsconfig.json` can say which.",
  ],
};

export function translateWords({ module, what, count: number, examples }: StepOf<"translate">): Words {
  const [action, noun, why, plural] = CONSTRUCTS[what];
  const { before, after } = examples[0]!;
  const shown = after
    ? `${code(before, 40)} becomes ${code(after, 60)}`
    : list([...new Set(examples.map((each) => code(each.before.trim(), 40)))]);
  return { what: `${action.replace("#", count(number, noun, plural))} in ${named(module)}: ${shown}.`, why };
}

export function transformWords(step: StepOf<"transform">): Words {
  const { module, tsconfig, usedBabel } = step;
  const derived = derivationWords(step);
  if (derived) return derived;
  const settings = tsconfig ? `, with the settings of ${code(tsconfig, 200)}` : "";
  const babel = usedBabel ? " Then Babel rewrites its standard decorators, and the layout with them." : "";
  return {
    what: `Turn ${named(module)} into plain JavaScript${settings}.`,
    why: `A browser cannot run it as written, so its text is edited. Comments and layout stay as they were.${babel}`,
  };
}
