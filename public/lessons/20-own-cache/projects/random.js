// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

/** A ring of modules, with more edges across it. They all draw on one counter. */
export default function () {
  const names = [1, 2, 3, 4].map((number) => `${animal()}${number}`);
  const files = {
    "index.js": `import { ${names[0]} } from "./${names[0]}.js";\n\nconsole.log(${names[0]}(6));\n`,
    "counter.js": `let count = ${below(1000)};\n\nexport const next = () => ++count;\n`,
  };
  names.forEach((name, index) => {
    const following = names[(index + 1) % names.length];
    files[`${name}.js`] = `import "./${pick(names.filter((other) => other !== name))}.js";
import { ${following} } from "./${following}.js";
import * as counter from "./counter.js";

console.log("${name}.js runs", counter.next());

export function ${name}(steps) {
  return steps === 0 ? "end" : "${name} " + ${following}(steps - 1);
}
`;
  });
  return files;
}
