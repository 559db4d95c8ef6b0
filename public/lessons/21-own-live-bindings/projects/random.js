// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

/** A variable that changes, seen through a chain of re-exports, and from inside a cycle. */
export default function () {
  const files = {};
  let [file, name] = ["./source.js", "value"];
  for (let index = 1; index <= 3; index++) {
    const next = `${animal()}${index}`;
    const [code, exported] = pick([
      [`export { ${name} as ${next} } from "${file}";`, next],
      [`import { ${name} } from "${file}";\nexport { ${name} as ${next} };`, next],
      [`export * from "${file}";`, name],
    ]);
    [file, name] = [`./${next}.js`, exported];
    files[file] = `${code}\n`;
  }
  return {
    "index.js": `import { ${name} } from "${file}";
import { add, describe } from "./source.js";

export const unit = "${animal()}s";

console.log(${name});
add(${1 + below(1000)});
console.log(${name}, describe());
`,
    "source.js": `import { unit } from "./index.js";

export let value = ${below(1000)};
export const add = (amount) => (value += amount);
export const describe = () => value + " " + unit;
`,
    ...files,
  };
}
