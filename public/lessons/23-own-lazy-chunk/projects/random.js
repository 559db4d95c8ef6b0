// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

/** Each page loads the next lazily, and needs one of two helpers. */
export default function () {
  const pages = ["index", `${animal()}1`, `${animal()}2`, `${animal()}3`];
  const helpers = [`${animal()}4`, `${animal()}5`];
  const files = {};
  pages.forEach((page, index) => {
    const following = pages[index + 1];
    files[`${page}.js`] = `import { next } from "./${pick(helpers)}.js";

console.log("the page ${page} runs", next());
${following ? `import("./${following}.js");\n` : ""}`;
  });
  for (const helper of helpers) {
    files[`${helper}.js`] = `console.log("the helper ${helper} runs");

let count = ${below(1000)};
export const next = () => ++count;
`;
  }
  return files;
}
