import type { Files } from "./project.ts";
import { NAMES, NOISY, randomCode } from "./random-code.ts";
import { nameOf, randomProject, seeded, type Random } from "./random-project.ts";

const DATA = '{ "a": { "b": 1, "c": [2] }, "d": "text", "e": { "f": { "g": null }, "h": 3 } }';

/** A random project, with what shaking, hoisting and minifying get wrong added to each module. */
export function randomProgram(seed: number): Files {
  const files = { ...randomProject(seed), "data.json": DATA } as Record<string, string>;
  const random = seeded(seed * 104729 + 7);
  const count = Object.keys(files).filter((name) => name.endsWith(".js")).length;
  // Node 20 can crash when it is asked again for part of a cycle that awaited and threw.
  const isDelicate = [/^await /m, /throw new/].every((trait) => trait.test(Object.values(files).join("\n")));
  const hasCycle = Array.from({ length: count }).some((_, own) =>
    [...files[nameOf(own)]!.matchAll(/ "\.\/(?:index|m(\d))\.js"/g)].some(
      ([, other = 0]) => Number(other) <= own,
    ),
  );
  for (let own = 0; own < count; own++) {
    const text = isDelicate && hasCycle ? files[nameOf(own)]!.replace(/^void .*/m, "") : files[nameOf(own)]!;
    const added = randomTraps(
      own,
      count,
      { hasEffects: text.includes(" runs"), mayRequest: !isDelicate },
      random,
    );
    files[nameOf(own)] = random.chance(0.7) ? `${added}\n${text}` : `${text};\n${added}\n`;
  }
  return files;
}

function randomTraps(
  own: number,
  count: number,
  { hasEffects, mayRequest }: Record<string, boolean>,
  random: Random,
): string {
  const { below, chance, pick } = random;
  const code = randomCode(random);
  const free = [...NAMES];
  const take = () => free.splice(below(free.length), 1)[0]!;
  // The last module has none below it, so there a request makes a cycle.
  const mayAsk = mayRequest && (own + 1 < count || chance(0.15));
  const other = () => `"./${nameOf(own + 1 < count ? own + 1 + below(count - own - 1) : below(count))}"`;
  const value = () =>
    hasEffects && chance(0.2) ? pick(["noisy.p", "`${noisy}`", "-noisy"]) : code.literal();
  const member = () =>
    pick([
      "shared",
      "viaThis()",
      "wrapped()",
      "plain()",
      "nest?.shared",
      "nest?.plain()",
      "nest?.nest?.viaThis()",
      "none",
    ]);

  const shared = take();
  const shape = pick(["Shape", "Shape2", "Symbol2"]);
  const lines = [
    NOISY,
    `${pick(["let", "var"])} ${take()} = ${value()}, ${shared} = "shared${own}", ${take()} = ${value()};`,
    `export { ${shared} as shared };`,
    `${pick(["const", "let"])} { p: ${take()} = 1 } = ${hasEffects ? "noisy" : "{}"};`.repeat(below(2)),
    `const forward = (inner) => function () { return inner.apply(this, arguments) };`,
    `export function viaThis() { return this?.fixed${own} }`,
    `export const wrapped = /*#__PURE__*/ forward(viaThis), plain = /*#__PURE__*/ forward(() => ${shared});`,
    `function f0${code.function(0)}`,
    pick([`function f1${code.function(1)}`, `const f1 = function ${code.function(1)};`]),
    "f0.added = f0.prototype.added = 1;".repeat(below(2)),
    `var Kind; (function (Kind) { Kind[Kind["A"] = ${own}] = "A"; })(Kind || (Kind = {}));`,
  ];
  const reads = [
    `f0(${code.literal()})`,
    `f1(noisy, ${code.literal()})`,
    "f1()",
    "f0.added",
    "Kind",
    code.expression(2),
  ];
  if (hasEffects) {
    lines.push(`class ${shape} ${code.classBody(shape, 1)}`, `${shape}.added = ${value()};`);
    reads.push(`new ${shape}().same`, `new (class extends ${shape} {})().m(noisy)`);
  }

  const always: string[] = [];
  // Each has its own `nest`: Node 20 departs from the specification when two stars lead to one namespace.
  if (mayAsk) {
    const [statement, ...uses] = pick([
      [`import { shared as ${take()} } from ${other()};`],
      [`import * as space from ${other()};`, `space.${member()}`, `space.${member()}`],
      [
        `import * as space from ${other()};`,
        "(() => { const { shared, nest: { plain } = {} } = space; return [shared, plain?.()] })()",
      ],
      [`import * as space from ${other()};`, "Reflect.ownKeys(space.nest ?? {}).map(String).join()"],
    ]);
    lines.push(
      statement!,
      pick([
        `export * as nest from ${other()};`,
        `import * as nest from ${other()}; export { nest };`,
        "export let nest;",
      ]),
    );
    always.push(...uses);
  } else lines.push("export let nest;");
  if (chance(0.3)) {
    lines.push('import data from "./data.json" with { type: "json" };');
    always.push(
      pick([
        "data.a.b",
        "data.a.c.length",
        "data.e",
        "data.d.at(0)",
        "data.e.f.g",
        "data.none",
        "(data.a.b = 5)",
        "data",
      ]),
    );
  }
  if (!hasEffects) return lines.join("\n");

  for (const read of [...always, ...reads.filter(() => chance(0.6))]) {
    const line = `try { console.log(${own}, ${read}) } catch (error) { console.log(${own}, "caught", error?.name) }`;
    lines.splice(chance(0.85) ? lines.length : below(lines.length), 0, line);
  }
  if (mayRequest && chance(0.3)) {
    const load = `import("./${nameOf(below(count))}")`;
    const use = pick([
      `const { shared, plain } = await ${load}; console.log(shared, plain())`,
      `console.log((await ${load}).${member()})`,
      `await ${load}.then(({ shared, nest }) => console.log(shared, nest?.shared))`,
      `const loaded = await ${load}; console.log(loaded.${member()}, loaded.${member()})`,
      `await ${load}`,
    ]);
    lines.push(`later(async () => { ${use} });`);
  }
  return lines.join("\n");
}
