import type { Random } from "./random-project.ts";

/** Few, so that they collide: with each other, with short names, with globals and with the bundler's own. */
export const NAMES = [
  "e",
  "t",
  "n",
  "size",
  "size2",
  "name",
  "Map",
  "Object",
  "modules",
  "exports",
  "_default",
];

/** Programs share a process, so none may change a real global. */
const CHANGEABLE = NAMES.filter((name) => !(name in globalThis) && name !== "exports");

/** Logs every way in which it can be looked at. */
export const NOISY = `const noisy = { get p() { console.log("get"); return 2 }, set p(v) { console.log("set") },
  valueOf() { console.log("valueOf"); return 3 }, toString() { console.log("toString"); return "p" },
  *[Symbol.iterator]() { console.log("iterate"); yield 4 } };`;

/** The names that may still be declared here. A function keeps some for `var`, so that none clashes with a `let`. */
interface Scope {
  readonly vars: readonly string[];
  readonly lets: readonly string[];
  readonly free: string[];
  /** It may call f0 to f(level - 1), so nothing recurses. */
  readonly level: number;
  readonly inLoop?: boolean;
}

/**
 * Writes valid code that always ends, and may throw. No variable ever holds a function, an instance or an error:
 * their text and names are the bundler's to change.
 */
export function randomCode({ below, chance, pick }: Random) {
  const some = <Item>(most: number, make: () => Item) => Array.from({ length: below(most + 1) }, make);
  const take = (names: string[]) => names.splice(below(names.length), 1)[0]!;
  const literal = () =>
    pick([
      "0",
      "1",
      "-1",
      "-0",
      "0.5",
      "1e3",
      '""',
      '"1"',
      "'a\"'",
      "true",
      "false",
      "null",
      "undefined",
      "NaN",
    ]);

  function expression(level: number, depth = 2): string {
    if (depth <= 0 || chance(0.15))
      return pick([literal, literal, () => pick(NAMES), () => pick(NAMES), () => "noisy"])();
    const x = () => expression(level, depth - 1);
    return pick([
      () =>
        `(${x()} ${pick(["+", "+", "-", "*", "/", "%", "<", ">=", "==", "!=", "===", "!==", "|", ">>>"])} ${x()})`,
      () => `(${x()} ${pick(["&&", "||", "??", ","])} ${x()})`,
      () => `(${pick(["!", "!!", "- ", "+ ", "~", "typeof ", "void "])}${x()})`,
      () => `(${x()} ? ${x()} : ${x()})`,
      () => `(${x()} ? ${pick(["true : false", "false : true", "1 : 1"])})`,
      () => `(typeof ${pick(NAMES)} ${pick(["===", "!=="])} "undefined")`,
      () => `(${pick([...CHANGEABLE, "noisy.p"])} ${pick(["=", "=", "+=", "||=", "??="])} ${x()})`,
      () => `(${pick(CHANGEABLE)}${pick(["++", "--"])})`,
      () => `\`a\${${x()}}\``,
      () => `(${x()})${pick([".p", "?.p", '["p"]'])}`,
      () => pick([`[${x()}, ${x()}]`, `[...${x()}]`, `({ ...${x()} }).p`, `({ [${x()}]: 1 }).p`]),
      () => `({ ${pick(NAMES)} })`,
      () => `({ get p() { return ${x()} } }).p`,
      () => `(console.log(${x()}), ${x()})`,
      () => (level > 0 ? `f${below(level)}(${some(2, x)})` : x()),
      () => (depth > 1 && chance(0.4) ? `(${parts(level, 0, 1).join(" => ")})(${some(2, x)})` : x()),
    ])();
  }

  function pattern(names: string[], level: number): string {
    const name = take(names);
    const value = () => expression(level, 1);
    return pick([
      () => `{ ${name} = ${value()} }`,
      () => `{ p: ${name} }`,
      () => `{ p: ${name} = ${value()} }`,
      () => `[${name} = ${value()}]`,
    ])();
  }

  /** `(parameters) { body }`. A default may name a variable that the body declares again. */
  function parts(level: number, depth: number, size = 2): [parameters: string, body: string] {
    const names = [...NAMES];
    const parameters = some(3, () =>
      pick([
        () => take(names),
        () => `${take(names)} = ${expression(level, 1)}`,
        () => `${pattern(names, level)} = noisy`,
      ])(),
    );
    const vars = NAMES.filter(() => chance(0.3));
    const lets = NAMES.filter((name) => !vars.includes(name));
    const scope = { vars, lets, free: names.filter((name) => lets.includes(name)), level };
    const body = size > 1 ? `${some(2, () => declaration(scope)).join(" ")} ${statements(scope, depth)}` : "";
    return [`(${parameters})`, `{ ${body} return ${expression(level, size)}; }`];
  }

  function declaration({ vars, free, level }: Scope): string {
    const isVar = vars.length > 0 && (free.length < 2 || chance(0.4));
    if (!isVar && free.length < 2) return ";";
    const kind = isVar ? "var" : pick(["let", "let", "const"]);
    const part = () => {
      const names = isVar ? [...vars] : free;
      if (chance(0.15)) return `${pattern(names, level)} = noisy`;
      return kind !== "const" && chance(0.15)
        ? take(names)
        : `${take(names)} = ${expression(level, below(3))}`;
    };
    return `${kind} ${[part(), ...some(1, part)].join(", ")};`;
  }

  function statements(scope: Scope, depth: number): string {
    return some(3, () => statement(scope, depth)).join("\n");
  }

  function statement(scope: Scope, depth: number): string {
    const { level, lets, inLoop } = scope;
    const x = () => expression(level);
    const leave = () =>
      pick([`return ${x()};`, "return;", `throw ${literal()};`, ...(inLoop ? ["break;", "continue;"] : [])]);
    if (depth <= 0 || chance(0.45))
      return pick([
        () => `${x()};`,
        () => `console.log(${x()});`,
        () => declaration(scope),
        () => `if (${x()}) ${leave()}`,
      ])();

    const body = (inner: Partial<Scope> = {}) =>
      statements({ ...scope, free: [...lets], ...inner }, depth - 1);
    const block = (inner?: Partial<Scope>) => `{ ${body(inner)} ${chance(0.2) ? leave() : ""} }`;
    const free = [...lets];
    const name = take(free) ?? "spare";
    return pick([
      block,
      () => `if (${x()}) ${block()}`,
      () => `if (${x()}) ${block()} else ${block()}`,
      () => `for (const ${name} of [${x()}, 1]) ${block({ inLoop: true })}`,
      () => `for (let i = 0; i < 2; i++) ${block({ inLoop: true })}`,
      () => `switch (${x()}) { case ${literal()}: ${block()} default: ${block()} break; case 1: ${block()} }`,
      () => `try ${block()} catch (${name}) { ${name} = ${name}?.name; ${body({ free })} }`,
      () =>
        `try ${block()} catch ({ name: ${name}, none = ${expression(level, 1)} }) ${block({ free })} finally ${block()}`,
      () =>
        level > 0 ? `{ ${body()} function f${level - 1}${parts(level - 1, depth - 1).join(" ")} }` : block(),
    ])();
  }

  return {
    literal,
    expression,
    function: (level: number) => parts(level, 2).join(" "),
    /** Its body may mention the class, which has the name `name`. */
    classBody: (name: string, level: number) => `{
  ${pick(["", `static s = ${literal()};`, "static s = noisy.p;", "static { noisy.p = 1 }", "[noisy]() {}"])}
  #own = ${expression(level, 1)}; p = ${expression(level, 1)};
  get same() { return [this instanceof ${name}, this.#own, ${name}.s, ${name}.added] }
  m${parts(level, 1).join(" ")}
}`,
  };
}
