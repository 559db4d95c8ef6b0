import type { Files } from "./project.ts";
import { seeded } from "./random-project.ts";

/**
 * A valid program that starts at index.js, in which each module is asked for just once, so that it needs no cache.
 * It tries the many ways to write an import, an export and an assignment, with and without semicolons.
 */
export function randomTree(seed: number): Files {
  const { below, chance, pick } = seeded(seed);
  const count = 2 + below(6);
  const parents = Array.from({ length: count }, (_, index) => (index === 0 ? -1 : below(index)));
  const files: Files = { "package.json": '{ "type": "module" }' };

  for (let own = 0; own < count; own++) {
    const end = chance(0.4) ? "" : ";";
    const statements: string[] = [];
    const uses: string[] = [];
    parents.forEach((parent, child) => {
      if (parent !== own) return;
      const from = `from "./m${child}.js"${end}`;
      const local =
        child === parents.indexOf(own) ? pick(["x", "require", "cache", `_m${child}`]) : `x${child}`;
      const [statement, ...reads] = pick([
        [`import "./m${child}.js"${end}`],
        [
          `import { value${child} as ${local}, bump${child} } ${from}`,
          `bump${child}()`,
          local,
          `({ ${local} })`,
          `((${local}) => ${local})(0)`,
        ],
        [
          `import { bump${child} as ${local} } ${from}`,
          `${local}()`,
          `${local}\`\``,
          `${local}?.()`,
          `(${local})()`,
        ],
        [
          `import { bump${child}, left${child} as ${local} } ${from}\nbump${child}()${end}`,
          local,
          `[${local}, , 1].length`,
        ],
        [`import ${local}, { "a name" as named${child} } ${from}`, `typeof ${local}`, `named${child}`],
        [
          `import * as ${local} ${from}`,
          `${local}.bump${child}().length`,
          `${local}.value${child}`,
          `typeof ${local}.default`,
        ],
        [`export { value${child} as passed${child} } ${from}`],
        [`export * ${from}`],
      ]);
      statements.push(statement!);
      uses.push(...reads);
    });
    if (chance(0.3)) {
      files[`legacy${own}.cjs`] =
        `console.log("legacy", this === exports);\nexports.__esModule = true;\nexports.n = ${own};`;
      statements.push(`import legacy, { n } from "./legacy${own}.cjs"${end}`);
      uses.push("legacy.n + n");
    }

    const value = `value${own}`;
    const change = pick([
      `${value}++`,
      `--${value}`,
      `${value} += 2`,
      `${value} = ${value} * 3`,
      `;[${value}] = [7]`,
      `;({ left${own} } = { left${own}: 8 })`,
      `for (${value} of [4, 5]) left${own} += ${value}`,
      `${value} ||= 9`,
    ]);
    const declarations = [
      pick([`export let ${value} = ${own}${end}`, `var ${value} = ${own}${end}\nexport { ${value} }${end}`]),
      `export let { left${own} } = { left${own}: 1 }${end}`,
      `const ${pick(["module", "exports", "plain"])} = \`two\n    lines\`, own = ${own}${end}\nexport { own as "a name" }${end}`,
      pick([
        `export function bump${own}() {\n  ${change}${end}\n  return [${value}, this === undefined].join()${end}\n}`,
        `export const bump${own} = () => String(${value}++)${end}`,
      ]),
      `export default ${pick(["function () {}", "async function* () {}", "class {}", "class Named {}", `() => {}${end}`, `(1, ${value})${end}`])}`,
      `console.log("${own} runs", this, typeof __dirname)${end}`,
      ...uses.map((use) => `console.log(${JSON.stringify(`${own}: ${use}`)}, ${use})${end}`),
    ];
    for (const statement of statements.reverse())
      declarations.splice(chance(0.8) ? 0 : below(declarations.length), 0, statement);
    files[own === 0 ? "index.js" : `m${own}.js`] =
      `// Module ${own}.\n${declarations.join("\n")}${pick(["\n", " // the end"])}`;
  }
  return files;
}
