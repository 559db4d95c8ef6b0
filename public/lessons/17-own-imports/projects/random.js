// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

export default function () {
  const files = {};
  const lines = [];
  for (let index = 0; index < 6; index++) {
    const name = `${animal()}${index}`;
    const request = `./${name}-${below(1000)}.js`;
    files[request] = `export const ${name} = 1;\nexport default 2;\n`;
    lines.push(
      pick([
        `import { ${name} } from "${request}";`,
        `import {\n  ${name} as my${index},\n} from '${request}';`,
        `import first${index}, * as all${index} from "${request}";`,
        `import "${request}";`,
        `export { ${name} as their${index} } from "${request}";`,
      ]),
      pick([
        `// import { gone } from "./${animal()}.js";`,
        `/*\nimport "./${animal()}.js";\n*/`,
        `console.log(\`\nimport text from "./${animal()}.js";\`);`,
      ]),
    );
  }
  return { "index.js": `${lines.join("\n")}\n`, ...files };
}
