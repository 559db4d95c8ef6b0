import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { buildLibrary } from "../../../tooling/build-library.ts";
import type { Section } from "../bench.ts";
import { median, printTable, times } from "../report.ts";

const PROGRAMS = join(import.meta.dirname, "../programs");
const requirePeer = createRequire(join(PROGRAMS, "package.json"));

/** Each with its defaults for production, and nothing else. */
const BUNDLERS = {
  async Glasspack(entry: string, scratch: string): Promise<string> {
    const { glasspack } = await import(pathToFileURL(join(scratch, "lib/index.js")).href);
    const options = { context: PROGRAMS, entry, mode: "production", output: { path: join(scratch, "ours") } };
    const { errors, assets } = await glasspack(options, { fs }).run();
    if (errors.length > 0) throw new Error(errors[0].message);
    return assets[0].source;
  },
  async esbuild(entry: string): Promise<string> {
    const options = {
      absWorkingDir: PROGRAMS,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      write: false,
    };
    return requirePeer("esbuild").buildSync(options).outputFiles[0].text;
  },
  async webpack(entry: string, scratch: string): Promise<string> {
    const output = { path: join(scratch, "webpack") };
    await promisify(requirePeer("webpack"))({ context: PROGRAMS, entry, mode: "production", output });
    return fs.readFileSync(join(output.path, "main.js"), "utf8");
  },
};

/** What a Content Security Policy without 'unsafe-eval' does. */
const NO_EVAL = "--disallow-code-generation-from-strings";

function run(file: string, input?: string): string {
  const options = { cwd: PROGRAMS, input, encoding: "utf8", timeout: 60_000 } as const;
  return execFileSync(process.execPath, [NO_EVAL, "--import", "./page.js", file], options);
}

/** Glasspack's bundle, then the peers'. Ours must print what its sources print, and a peer's that does not is named. */
async function bundlesOf(entry: string, scratch: string, withPeers: boolean): Promise<string[]> {
  const expected = run(entry);
  const bundles = [];
  for (const [name, bundle] of Object.entries(BUNDLERS).slice(0, withPeers ? undefined : 1)) {
    const code = await bundle(entry, scratch);
    const printed = run("-", code);
    if (!printed || printed !== expected) {
      const fault = `${name}'s bundle of ${entry} printed ${JSON.stringify(printed)}, unlike its sources.`;
      if (name === "Glasspack") throw new Error(fault);
      console.log(`\n${fault} Its size still counts.`);
    }
    bundles.push(code);
  }
  return bundles;
}

const bytes = (count: number) => count.toLocaleString("en-US");

export const size: Section = async ({ scratch, peers }) => {
  const withPeers = peers.length > 0;
  execSync("npm install --ignore-scripts --no-package-lock --prefix .", {
    cwd: PROGRAMS,
    stdio: ["ignore", 2, 2],
  });
  await buildLibrary(join(scratch, "lib"));

  const rows = [];
  const ratios = new Map<string, number>();
  for (const file of fs.readdirSync(join(PROGRAMS, "packages"))) {
    const name = basename(file, ".js");
    const bundles = await bundlesOf(`./packages/${file}`, scratch, withPeers);
    const [ours, ...theirs] = bundles.map((code) => gzipSync(code).length);
    if (withPeers) ratios.set(name, ours / Math.min(...theirs));
    rows.push([name, bytes(ours), ...(withPeers ? [...theirs.map(bytes), times(ratios.get(name)!)] : [])]);
  }
  const head = [
    "Package",
    ...(withPeers ? [...Object.keys(BUNDLERS), "Against the smaller"] : ["Glasspack"]),
  ];
  printTable("Gzipped bytes", head, rows);

  const smallest = Buffer.byteLength((await bundlesOf("./two-files/index.js", scratch, false))[0]);
  const [worstName, worst] = [...ratios].sort((a, b) => b[1] - a[1])[0] ?? [];
  const middle = median([...ratios.values()]);
  return [
    {
      what: "The two-file program",
      target: "at most 80 bytes",
      measured: `${smallest} bytes`,
      met: smallest <= 80,
    },
    {
      what: "Gzipped size against the smaller of esbuild's and webpack's",
      target: "a median of at most 1.05×, and none above 1.15×",
      measured: withPeers ? `${times(middle)}; ${times(worst)} at worst (${worstName})` : "",
      met: withPeers ? middle <= 1.05 && worst <= 1.15 : null,
    },
  ];
};
