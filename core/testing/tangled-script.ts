import { seeded } from "./random-project.ts";

const NAMES = ["e", "t", "n", "one", "two", "three"];
const CONSTANTS = [
  "0",
  "1",
  "2",
  "-1",
  "0.5",
  '"a"',
  "''",
  "true",
  "false",
  "null",
  "undefined",
  "NaN",
  "probe",
];
const OPERATORS = ["+", "-", "*", "**", "<", "==", "===", "!==", "&", "&&", "&&", "||", "||", "??", ","];

/**
 * A script made to mislead a minifier: a few names declared over and over, dead zones, early jumps, and getters and
 * coercions that log. It may not parse, since it may declare a name twice. It needs `log` and `attempt`.
 */
export function tangledScript(seed: number): string {
  const { below, chance, pick } = seeded(seed);
  let logged = 0;
  let fresh = 0;
  /** Names that are declared once, and so are likelier to be moved or dropped. */
  const recent: string[] = [];
  const name = (): string =>
    recent.length > 0 && chance(0.6) ? recent.at(-1 - below(Math.min(recent.length, 3)))! : pick(NAMES);
  const newName = (): string => (chance(0.25) ? pick(NAMES) : recent[recent.push(`v${fresh++}`) - 1]!);
  const some = (most: number, make: () => string): string[] => Array.from({ length: below(most + 1) }, make);
  const scoped = (make: () => string): string => {
    const { length } = recent;
    const text = make();
    if (chance(0.95)) recent.length = length;
    return text;
  };
  const callable = (depth: number, arrow = ""): string =>
    scoped(
      () =>
        `(${some(2, () => (chance(0.2) ? `${newName()} = ${value(1)}` : newName()))}) ${arrow}{ if (fuel-- < 0) throw 0; ${statements(depth, false)} }`,
    );

  function value(depth: number): string {
    if (depth <= 0) return chance(0.6) ? name() : `(${pick(CONSTANTS)})`;
    const inner = (): string => value(depth - 1 - below(2));
    return pick([
      () => `log(${inner()}, ${logged++})`,
      () => `log(${inner()}, ${logged++})`,
      () => `(${inner()} ${pick(OPERATORS)} ${inner()})`,
      () => `(${inner()} ${pick(OPERATORS)} ${inner()})`,
      () => `(${pick(["!", "!", "!!", "-", "void ", "typeof "])}${inner()})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `(${inner()} ? ${pick(["true", "false", name()])} : ${pick(["true", "false", name()])})`,
      () => `(${name()} ${pick(["=", "=", "+=", "||="])} ${inner()})`,
      () => `[${inner()}, ${inner()}]`,
      () => `({ ${name()}, b: ${inner()}${chance(0.3) ? `, ...${inner()}` : ""} })`,
      () => `${inner()}?.${pick(["a", "['a']", "method()", "b?.a"])}`,
      () => `(${chance(0.5) ? "" : `${inner()} ${pick([",", "&&", "||"])} `}probe.method)(${inner()})`,
      () => `\`\${typeof ${inner()}}\${probe}\``,
      () => `(typeof ${name()} === "function" ? call(${name()}, ${inner()}) : ${inner()})`,
      () =>
        `call(${pick([() => `function ${callable(depth - 1)}`, () => callable(depth - 1, "=> "), () => `() => ${inner()}`])()}, ${inner()})`,
    ])();
  }

  function statement(depth: number, inLoop: boolean): string {
    const block = (loops = inLoop): string => scoped(() => `{ ${statements(depth - 1, loops)} }`);
    const jump = (): string =>
      pick(
        inLoop && chance(0.6)
          ? ["break;", "continue;"]
          : ["return;", `return ${value(2)};`, `return ${value(0)};`],
      );
    const branch = (): string => pick([jump, block, () => `${value(2)};`])();
    const declare = (initial = value(below(3))): string =>
      `${pick(["var", "let", "const"])} ${newName()} = ${initial};`;
    const simple = [
      declare,
      declare,
      declare,
      () => `${value(2)};`,
      () => `log(${name()});`,
      () => `if (${value(1)}) ${jump()}`,
    ];
    if (depth <= 0) return pick(simple)();
    return pick([
      ...simple,
      () => `if (${value(2)}) ${branch()}${chance(0.5) ? ` else ${branch()}` : ""}`,
      () => `if (${value(1)}) ${branch()}${chance(0.5) ? ` else ${branch()}` : ""}`,
      () => `var { a: ${newName()}, ${pick(NAMES)} = ${value(1)} } = probe;`,
      () => `function ${newName()}${callable(depth - 1)}${chance(0.7) ? ` call(${name()}, 1);` : ""}`,
      () => ((own) => `call(${own}); ${declare()} function ${own}${callable(depth - 1)}`)(newName()),
      () =>
        `class ${newName()} { static a = ${value(1)}; static m${callable(depth - 1)} } call(${name()}?.m);`,
      () =>
        scoped(
          () => `for (${pick(["var", "let", "const"])} ${newName()} of [${value(1)}, 2]) ${block(true)}`,
        ),
      () => `while (fuel-- > 0 && fuel % 3) ${block(true)}`,
      () => `try ${block()} catch (${pick([newName(), `{ a: ${newName()} }`])}) ${block()}`,
      () =>
        `switch (${value(1)}) { case 1: ${statements(depth - 1, inLoop)} case 0: default: ${statements(depth - 1, inLoop)} }`,
      block,
      () => (chance(0.3) ? jump() : chance(0.1) ? `log(eval("typeof ${name()}"));` : ";"),
    ])();
  }

  function statements(depth: number, inLoop: boolean): string {
    return [statement(depth, inLoop), ...some(3, () => statement(depth, inLoop))].join("\n");
  }

  const constants = [0, 1].map(
    (index) => `const ${recent[recent.push(`k${index}`) - 1]} = ${pick(CONSTANTS)};`,
  );
  const programs = [0, 1].map(() => scoped(() => `attempt(function () {\n${statements(3, false)}\n});`));
  return `(function () { ${chance(0.5) ? '"use strict";' : ""} /*! not a part */
  let fuel = 60, ${NAMES.map((each, index) => `${each} = ${index}`)};
  const probe = { get a() { return log("got"); }, valueOf() { return log(1); }, toString() { return log("text"); }, method() { return log(this === probe); } };
  const call = (f, value) => { try { return typeof f === "function" ? f(value) : 0; } catch (error) { log(error.name); } };
  // The text of a function, which an error may quote, is not the same once it is minified.
  Function.prototype.toString = Error.prototype.toString = () => "text";
  ${constants.join(" ")}
  ${programs.join("\n")}
  log(${NAMES});
})();`;
}
