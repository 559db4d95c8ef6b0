import type { Files } from "./project.ts";

/** Mulberry32: the same seed gives the same numbers everywhere. */
export function seeded(seed: number) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  return {
    below,
    chance: (odds: number) => next() < odds,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)]!,
  };
}

export type Random = ReturnType<typeof seeded>;

/**
 * A valid program that starts at index.js, with cycles, stars, top-level await, `import()`, throws, CommonJS and
 * shadowed names. Everything that it can observe, it logs. `variation` rewrites the modules and keeps their names.
 * It hands its `import()` calls to a global `later`, if there is one.
 */
export function randomProject(seed: number, variation = 0): Files {
  const shape = seeded(seed);
  const count = 2 + shape.below(7);
  const traits = { cycles: shape.chance(0.6), awaits: shape.chance(0.4), throws: shape.chance(0.25) };
  const files: Files = { "package.json": '{ "type": "module" }' };
  const random = seeded(seed * 7919 + variation + 1);
  for (let index = 0; index < count; index++)
    files[nameOf(index)] = randomModule(index, count, traits, random);
  files["legacy.cjs"] =
    'console.log("legacy runs");\nexports.total = 1;\nexports.add = function () { return ++exports.total; };\n';
  return files;
}

export const nameOf = (index: number) => (index === 0 ? "index.js" : `m${index}.js`);

function randomModule(own: number, count: number, traits: Record<string, boolean>, random: Random): string {
  const { below, chance, pick } = random;
  const other = () =>
    traits.cycles && chance(0.35) ? below(count) : own + 1 < count ? own + 1 + below(count - own - 1) : -1;
  const end = chance(0.3) ? "" : ";";
  const quiet = own > 0 && chance(0.3);
  const head: string[] = [];
  const body: string[] = [];
  const readers: string[] = [];
  const show = (code: string) =>
    `try { console.log(${JSON.stringify(`${own}: ${code}`)}, ${code}) } catch (error) { console.log("${own} caught", error.name) }`;

  for (let request = 0, requests = below(4) + (own === 0 ? 2 : 0); request < requests; request++) {
    const target = other();
    if (target < 0) continue;
    const from = `from "./${nameOf(target)}"${end}`;
    const local = pick([`x${request}`, `_m${request}`, `runtime${request || ""}`]);
    const [statement, ...uses] = pick([
      [`import "./${nameOf(target)}"${end}`],
      [
        `import { value${target} as ${local} } ${from}`,
        local,
        `({ ${local} }).${local}`,
        `((${local}) => ${local})("shadow")`,
        `(${local} = 1)`,
      ],
      [`import { bump${target} as ${local} } ${from}`, `${local}()`, `${local}\`\``, `${local}?.()`],
      [`import { peek${target} as ${local} } ${from}`, `${local}()`],
      [`import { fixed${target} as ${local} } ${from}`, `${local}.length`, `typeof ${local}`],
      [`import ${local} ${from}`, `typeof ${local}`],
      [
        `import * as ${local} ${from}`,
        `${local}.value${target}`,
        `${local}.bump${target}()`,
        `${local}.peek${target}()`,
        `typeof ${local}.value${below(count)}`,
      ],
      [
        `import * as ${local} ${from}`,
        `Reflect.ownKeys(${local}).map(String).join()`,
        `${local}.common`,
        `${local}.space0?.value${below(count)}`,
      ],
      [`export * ${from}`],
      [`export * as space${request} ${from}`],
      [`export { value${target} as passed${request} } ${from}`],
      [
        `import ${local}, { total as total${request} } from "./legacy.cjs"${end}`,
        `${local}.add()`,
        `total${request}`,
      ],
    ]);
    (chance(0.85) ? head : body).push(statement!);
    if (uses.length > 0) readers.push(pick(uses), pick(uses));
  }

  body.push(
    `export ${pick(["let", "var"])} value${own} = ${own * 10}${end}`,
    `export const fixed${own} = [${own}]${end}`,
    `export function bump${own}() { return [++value${own}, this === undefined].join() }`,
    `export function peek${own}() { return ${readers.filter((reader) => !reader.includes("(")).at(-1) ?? own} }`,
    `export default ${pick(["function () {}", "class {}", `() => {}${end}`, `${own}${end}`, "function named() {}"])}`,
  );
  if (chance(0.3)) body.push(`export const common = "from ${own}"${end}`);
  const effects = quiet ? [] : [`console.log("${own} runs", this)${end}`, ...readers.map(show)];
  if (!quiet && traits.awaits && chance(0.4))
    effects.push(
      `await ${pick(["null", "Promise.resolve().then().then()"])};\nconsole.log("${own} resumes")${end}`,
    );
  if (!quiet && traits.throws && chance(0.25))
    effects.push(`if (Math.max(1)) throw new RangeError("${own}")${end}`);
  if (!quiet && chance(0.35)) {
    const target = below(count);
    const load = `import("./${nameOf(target)}").then((loaded) => console.log("${own} loaded", loaded.value${target}), (error) => console.log("${own} rejected", error.name))`;
    effects.push(`void (globalThis.later ?? setTimeout)(() => ${load})${end}`);
  }
  for (const effect of effects) body.splice(below(body.length + 1), 0, effect);
  return `${[...head, ...body].join("\n")}\n`;
}
