// Makes a new project each time that it is called.
const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const animal = () => pick(["otter", "heron", "stoat", "vole", "wren", "newt", "hare", "pike"]);

/** A new kind of file, whose loader writes an import, and two plugins. */
export default function () {
  const [kind, amount, factor] = [animal(), below(1000), 2 + below(9)];
  const words = [`${animal()} ${below(1000)}`, `${animal()} ${below(1000)}`];
  const moduleFor = (text) => `import { factor } from "./factor.js"; export default ${text} * factor;`;
  const indexFor = (request) => `import total from "${request}";\n\nconsole.log(total);\n`;
  return {
    "index.js": indexFor(`./amount.${kind}`),
    [`amount.${kind}`]: `${amount} ${kind}s\n`,
    "factor.js": `export const factor = ${factor};\n`,
    "bundler.config.js": `const says = (words) => ({
  apply: (compiler) =>
    compiler.hooks.emit.push(({ assets, modules }) => {
      assets["main.js"] += \`\\n;console.log("\${words}", \${modules.size});\`;
    }),
});

export default {
  loaders: { ".${kind}": (text) => \`${moduleFor("${parseInt(text)}")}\` },
  plugins: [says("${words[0]}"), says("${words[1]}")],
};
`,
    "native/amount.js": moduleFor(amount),
    "native/index.js": indexFor("./amount.js") + words.map((each) => `console.log("${each}", 3);\n`).join(""),
  };
}
