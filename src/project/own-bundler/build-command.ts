import { devDependencies } from "../../../package.json";
import { BUNDLER_FILE } from "../bundler-choice.ts";
import type { BuildCommand } from "../configs/build-command.ts";
import type { Project } from "../project.ts";
import { entryOf } from "./entry.ts";

const RUNNER = "run-bundler.mjs";
const BABEL = "@babel/standalone";

function runnerFor(entry: string): string {
  return `// Gives ${BUNDLER_FILE} what the page gives it, and writes what it returns to dist/.
//   node ${RUNNER} [entry]
import fs from "node:fs";
import path from "node:path";
import standalone from "${BABEL}";
import bundle from "./${BUNDLER_FILE}";

const files = {};
const folders = ["."];
for (const folder of folders) {
  for (const item of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.posix.join(folder, item.name);
    if (item.isDirectory() && file !== "dist" && file !== ".git") folders.push(file);
    if (item.isFile()) Object.defineProperty(files, file, { enumerable: true, get: () => read(file) });
  }
}

function read(file) {
  const bytes = fs.readFileSync(file);
  return Buffer.from(String(bytes)).equals(bytes) ? String(bytes) : new Uint8Array(bytes);
}

const entry = path.relative(".", process.argv[2] ?? ${JSON.stringify(entry)}).replaceAll(path.sep, "/");
if (!(entry in files)) {
  console.error(\`There is no file \${entry} in this folder. Name the entry: npm run build -- src/index.js\`);
  process.exit(1);
}

const { parser, traverse, generator, types } = standalone.packages;
const babel = {
  parse: parser.parse,
  traverse: traverse.default,
  transform: (code, options = {}) => standalone.transform(code, options),
  generate: generator.default,
  types,
};
const report = { module() {}, record() {}, edge() {}, chunk() {} };

for (const [name, content] of Object.entries(await bundle({ entry, files, babel, report }))) {
  const file = path.join("dist", name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  console.log(file);
}
`;
}

export function ownBuildCommand(project: Project): BuildCommand {
  return {
    script: `node ${RUNNER}`,
    tools: new Map([[BABEL, devDependencies[BABEL]]]),
    files: new Map([[RUNNER, runnerFor(entryOf(project) ?? "src/index.js")]]),
  };
}
