// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

/** A tree, in which each module has one importer. */
export default function () {
  const modules = [{ name: "index", imports: [] }];
  while (modules.length < 6) {
    const module = { name: `${animal()}${modules.length}`, isDefault: pick([true, false]), imports: [] };
    pick(modules).imports.push(module);
    modules.push(module);
  }
  const files = modules.map(({ name, isDefault, imports }) => {
    const lines = [
      ...imports.map((each) => `import ${each.isDefault ? each.name : `{ ${each.name} }`} from "./${each.name}.js";`),
      `const sum = ${[below(1000), ...imports.map((each) => each.name)].join(" + ")};`,
      `console.log("${name}", sum);`,
      isDefault ? "export default sum;" : pick([`export const ${name} = sum;`, `export { sum as ${name} };`]),
    ];
    return [`${name}.js`, `${lines.join("\n")}\n`];
  });
  return Object.fromEntries(files);
}
