import { seeded, type Random } from "./random-project.ts";

/** Says what it was called with, whichever runtime it stands for. */
export const JSX_LIBRARY = {
  "node_modules/react/index.js":
    'exports.createElement = (...all) => ["element", ...all]; exports.Fragment = "F";',
  "node_modules/react/jsx-runtime.js":
    'exports.jsx = (...all) => ["jsx", ...all]; exports.jsxs = (...all) => ["jsxs", ...all]; exports.Fragment = "F";',
};

const SHARED = `export interface Shape { sides: number }
export type Size = number;
export const enum Shared { Low = 2, Word = "word", High = Low << 3 }
export namespace Space { export const depth = 7; export interface Point {} }
export let total = 0;
export function show(...values: unknown[]): any {
  total++;
  console.log(JSON.stringify(values, (_, value) => (value === undefined || typeof value === "function" || value !== value ? typeof value : value)));
  return values[0];
}
`;

const BARRELS = [
  'import { Shape, total as sum } from "./shared"; export { Shape, sum };',
  'export { Shape, type Size, total as sum } from "./shared";',
  'export type * from "./shared"; import * as shared from "./shared"; export import sum = shared.Space.depth;',
  'import shared = require("./shared"); export type { Shape } from "./shared"; export const sum = shared.Shared.High;',
];

/** A program that starts at index.ts and logs what it makes. It need not pass the type checker, only run. */
export function randomTypeScript(seed: number, experimentalDecorators: boolean): Record<string, string> {
  const random = seeded(seed);
  const writer = new Writer(random, experimentalDecorators);
  const head = `import { show, Shape, Shared, Space, type Size } from "./shared";\n`;
  const many = (count: number, write: () => string) => Array.from({ length: count }, write).join("\n");
  return {
    "shared.ts": SHARED,
    "barrel.ts": random.pick(BARRELS),
    "never.ts": 'console.log("this import should have gone"); export class Unused {}',
    "view.tsx": `import * as React from "react";\n${head}const Box = { Inner: "inner" };\n${many(4, () => `show(${writer.element(2)});`)}`,
    "index.ts": `${head}import { Unused } from "./never"; import * as barrel from "./barrel"; import "./view";
${random.pick(["", "", 'import old = require("./old"); show(old);'])}
let typed: Unused; show("Shape" in barrel, "Size" in barrel, barrel.sum, ((Unused) => Unused)(1));
${many(8, () => writer.statement())}\n`,
    "old.ts": `${head}export = { Late: () => Late, depth: Space.depth };\nclass Late {}\nshow("old");`,
  };
}

class Writer {
  #count = 0;
  readonly #random: Random;
  readonly #hasDecorators: boolean;
  /** Half of the programs have no semicolons. */
  readonly #end: string;

  constructor(random: Random, hasDecorators: boolean) {
    this.#random = random;
    this.#hasDecorators = hasDecorators;
    this.#end = random.pick([";", ""]);
  }

  #some(most: number, write: (index: number) => string): string[] {
    return Array.from({ length: this.#random.below(most + 1) }, (_, index) => write(index));
  }

  #type(): string {
    return this.#random.pick([
      "any",
      "Shape",
      "Array<Size>",
      "{\n  a: 1\n}",
      "(() => void)",
      "typeof show",
      "1 | 2",
    ]);
  }

  #gap(): string {
    return this.#random.pick(["", "", " ", "\n", " /* : */ ", " // as\n"]);
  }

  #value(depth = 2): string {
    const { pick, below } = this.#random;
    if (depth === 0) return pick([String(below(9)), "Shared.High", "Space.depth"]);
    const [a, b, type, gap] = [this.#value(depth - 1), this.#value(depth - 1), this.#type(), this.#gap()];
    return pick([
      `(${a} + ${b})`,
      `(${a} as ${type})`,
      `(${a} satisfies ${type} as any)`,
      `(<${type}>${gap}${a})`,
      `${a}!`,
      `show<${type}>(${a})`,
      `(show<${type}>)(${a})`,
      `((a${gap}?: ${type}, { b }: ${type} = { b: ${b} })${gap}: ${type} => a! - b)(${a})`,
      `(() => <any>{ a: ${a} })().a`,
      `(function <T,>(this: ${type},${gap}...[a]: ${type}) { return <T>${gap}a })(${a})`,
      `(() => { return <T,>${gap}(a: T) => a })()(${a})`,
      `("length"!in [] ? ${a} : ${b})`,
    ]);
  }

  statement(): string {
    const name = `N${this.#count++}`;
    const end = this.#end;
    return this.#random.pick([
      () => `let ${name}: ${this.#type()}${end}\n[${this.#value()}].forEach((each) => show(each))${end}`,
      () => `show(1)${end}\ninterface ${name} {}\n(show)(${this.#value()})${end}`,
      () => `if (!show) type ${name} = 1;\ndeclare const ${name}x: 1${end}\nshow(${this.#value()})${end}`,
      () =>
        `function ${name}(a: 1): 1${end}\nfunction ${name}(a?: any) { return a }\nshow(${name}(${this.#value()}))${end}`,
      () => this.#enum(name),
      () => `(() => {\n${this.#enum(name)}\n})();`.replace(/^/, ";"),
      () => this.#namespace(name),
      () => this.#namespace(name),
      () => this.#class(name),
      () => this.#class(name),
    ])();
  }

  #enum(name: string): string {
    const { pick, chance } = this.#random;
    const isConst = chance(0.3);
    const members = (prefix: string) =>
      this.#some(4, () => "")
        .reduce(
          (list, _, index) => {
            const last = `${prefix}${index}`;
            const isCountable = !/"|`|Word|show/.test(list.at(-1)!) && !list.at(-1)!.includes("/*");
            const values = [
              `= ${prefix}0 << 2 | 1`,
              `= -${name}.${prefix}0`,
              `= "s" + 1`,
              `= \`t\${${prefix}0}\``,
              `= ${last} /**/`,
            ];
            if (!isConst) values.push("= Shared.Word", "= Shared.Low * 2", `= show(${prefix}0)`);
            return [...list, `${prefix}${index + 1} ${isCountable && chance(0.4) ? "" : pick(values)}`];
          },
          [`${prefix}0 = ${this.#random.below(5)}`],
        )
        .join(`,${this.#gap()}`);
    if (isConst)
      return `show(${name}.A0)${this.#end}\nconst enum ${name} { ${members("A")} }\nshow(${name}["A0"].toFixed())${this.#end}`;
    const again = chance(0.5)
      ? `\nshow(0)${this.#end}\nenum ${name} { "b-c" = A0 + 9, ${members("B")}, }`
      : "";
    return `enum ${name} { ${members("A")} }${again}\nshow(${name})${this.#end}`;
  }

  #namespace(name: string): string {
    const { pick } = this.#random;
    const end = this.#end;
    const part = (): string => {
      const own = `m${this.#count++}`;
      return pick([
        `export const ${own} = ${this.#value(1)}, ${own}b: any = { count }${end}`,
        `count++${end}\nexport const { a: ${own}, ${own}b = count } = { a: 1 } as any${end}`,
        `export function ${own}(count = 50) { return count + bump() }\nshow(${own}())${end}`,
        `export class ${own} { static at = count }\nshow(${own}.at)${end}`,
        `export enum ${own} { A = count, ${name} = 3 }`,
        `export namespace Inner.${own} { export let deep = ++count }`,
        `export namespace Inner { export interface ${own} {} }`,
        `export import ${own} = Space.depth${end}\nimport ${own}b = Space.Point${end}\nshow(${own})${end}`,
        `{ let count = 9, ${name} = 8; show(count, ${name}, bump()) }`,
        `for (const count of [1]) show(count)${end}`,
      ]);
    };
    const merged = pick([
      "",
      "",
      `class ${name} {}`,
      `function ${name}() {}`,
      `enum ${name} { Z }`,
      `interface ${name} {}`,
    ]);
    return `${merged}
namespace ${name} {
export let count = 1${end}
export const bump = () => ++count${end}
${this.#some(3, part).join("\n")}
}
show(0)${end}
namespace ${name} {
${this.#some(3, part).join("\n")}
}
show({ ...${name} })${end}`;
  }

  #class(name: string): string {
    const { pick, chance } = this.#random;
    const end = this.#end;
    const decorator = (): string =>
      this.#hasDecorators && chance(0.4)
        ? `@((show("made ${this.#count++}"), (...all: any[]) => void show(all.length > 1 && all[1], typeof all[0], Object.keys(Object(all[2])), all[2])))${pick([" ", "\n"])}`
        : "";
    const access = () => pick(["", "public ", "private ", "protected readonly "]);
    const member = (index: number): string =>
      pick([
        `${decorator()}${access()}f${index}: ${this.#type()} = show(${this.#value(1)})${end || ";"}`,
        `${access()}g${index} = Object.keys(this).join()${end}`,
        `${access()}given!: ${this.#type()}${end}`.replace("given", index === 0 ? "given" : `h${index}`),
        `private ["k${index}"]? = ${index}${end}`,
        `${index === 1 ? "guarded" : `j${index}`} = ${index}${end}`,
        `declare d${index}: 1${end}`,
        `abstract a${index}(): void${end}`,
        `[key: ${["string", "number", "symbol"][index % 3]}]: any;`.replace(/^/, ";"),
        `${decorator()}private static s${index} = show(${name}.name)${end || ";"}`,
        `#p${index} = show(Object.keys(this))${end}`,
        `${decorator()}accessor c${index}: any = show(${index});`,
        `m${index}(a: 1): void;\n${decorator()}public m${index}<T>(${decorator()}a?: T, ${decorator()}b = 1): void {}`,
        `private *i${index}?(): any {}`,
      ]);
    const constructor = pick([
      "",
      `constructor(${decorator()}public first: ${this.#type()} = 1, plain?: 1, ${decorator()}private readonly second?: 2) {
        show("before")${end}\nsuper()${end}\nshow(this.first)${end} }`,
      "private constructor() { super() }",
    ]);
    return `class ${name}Base<T> { constructor() { Object.assign(this, { given: 1 }) } set guarded(value: T) { show("set") } }
${decorator()}abstract class ${name}<T> extends ${name}Base<T> implements Shape {
${this.#some(6, member).join("\n")}
${constructor}
}
show(new (${name} as any)(5, 6, 7), Object.keys(${name}), ${name}.name)${end}`;
  }

  element(depth: number): string {
    const { pick, chance } = this.#random;
    const space = () => pick([" ", "\n  ", " /* c */ "]);
    const attribute = (index: number): string =>
      pick([
        `a${index}`,
        `data-x${index}="q&amp;amp;\\n&quot;"`,
        `x:y${index}='two\n  lines'`,
        `b${index}={${this.#gap()}show(${index}) as any${this.#gap()}}`,
        `{...show({ key: "spread" })}`,
        index === 1 ? pick(['key="k"', 'key={show("key")}']) : `c${index}={(1)}`,
        depth > 0 ? `d${index}=${this.element(0)}` : `e${index}=""`,
      ]);
    const child = (): string =>
      pick([
        pick([" ", "\n  ", "one two", "  a\n  b  \n\n c ", "\r\n\t&nbsp;x&#32;\r\n", '&lt;&#x1F600;&no;"\\']),
        pick([" ", "\n  ", "text"]),
        `{show("child")}`,
        "{/* nothing */}",
        "{...[1, 2]}",
        depth > 0 ? this.element(depth - 1) : "{1 // one\n}",
      ]);
    const tag = pick(["p", "my-tag", "svg:a", "Box.Inner", "Box", ""]);
    const opening =
      tag &&
      tag + (tag === "Box" ? "<Size>" : "") + this.#some(4, (index) => space() + attribute(index)).join("");
    return tag && chance(0.3)
      ? `<${opening}${pick(["", " ", "\n"])}/>`
      : `<${opening}>${this.#some(4, child).join("")}</${tag}>`;
  }
}
