// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

export default function () {
  const paths = ["index.js"];
  while (paths.length < 7) paths.push(`${pick(["", "lib/", "lib/deep/"])}${animal()}${paths.length}.js`);

  const files = { "unused.js": 'import "./index.js";\n' };
  paths.forEach((path, index) => {
    const toRoot = "../".repeat(path.split("/").length - 1) || "./";
    const targets = new Set([paths[index + 1] ?? paths[1], pick(paths.filter((other) => other !== path))]);
    const lines = [...targets].map((target) => {
      const request = toRoot + pick([target, target.replace(".js", "")]);
      return `${pick(["import", "export * from"])} "${request}";\n`;
    });
    files[path] = lines.join("");
  });
  return files;
}
