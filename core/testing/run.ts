import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { RawOptions } from "../index.ts";
import { assetsOf, buildCleanly, type Files } from "./project.ts";

export const AS_MODULES: Files = { "package.json": '{ "type": "module" }' };

/** With this setting Node reads every certificate as it starts, which takes longer than most programs here. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function writeFiles(directory: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
}

export async function inTemporaryFolder<Result>(
  work: (directory: string) => Promise<Result>,
): Promise<Result> {
  const directory = mkdtempSync(join(tmpdir(), "glasspack-"));
  try {
    return await work(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

function node(args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { env: ENVIRONMENT, maxBuffer: 1 << 28 }, (error, stdout, stderr) =>
      error ? reject(new Error(`${stdout}\n${stderr}`)) : resolve(stdout),
    );
  });
}

/** What `node <entry>` prints, in a folder that holds these files. It rejects if the program fails. */
export function runInNode(files: Files, entry: string, flags: readonly string[] = []): Promise<string> {
  return inTemporaryFolder((directory) => {
    writeFiles(directory, files);
    return node([...flags, join(directory, entry)]);
  });
}

/** Builds a project, and gives what `node main.js` prints. */
export async function runBundled(
  files: Files,
  options: RawOptions = {},
  { asModules = false } = {},
): Promise<string> {
  return runInNode(
    { ...(asModules && AS_MODULES), ...assetsOf(await buildCleanly(files, options)) },
    "main.js",
  );
}

interface Program {
  readonly files: Files;
  readonly entry: string;
}

/** The lines that each program logs. They share one process, which is far quicker than one each. */
export function runMany(programs: readonly Program[]): Promise<string[][]> {
  return inTemporaryFolder(async (directory) => {
    programs.forEach(({ files }, index) => writeFiles(join(directory, String(index)), files));
    const list = join(directory, "entries.json");
    writeFileSync(
      list,
      JSON.stringify(programs.map(({ entry }, index) => join(directory, String(index), entry))),
    );
    return JSON.parse(await node([fileURLToPath(new URL("./run-many.js", import.meta.url)), list]));
  });
}
