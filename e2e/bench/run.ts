import { chromium } from "@playwright/test";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "vite";
import { ROOT } from "../../tooling/build-library.ts";
import { launchOptions } from "../support/chromium.ts";
import type { Bench, Section } from "./bench.ts";
import { INPUTS } from "./inputs.ts";
import { type Arena, openArena, PEERS } from "./match.ts";
import { printVerdicts, type Verdict } from "./report.ts";
import { edits } from "./sections/edits.ts";
import { feedback } from "./sections/feedback.ts";
import { firstVisit } from "./sections/first-visit.ts";
import { opening, seek, typing } from "./sections/responsiveness.ts";
import { scale } from "./sections/scale.ts";
import { size } from "./sections/size.ts";
import { speed } from "./sections/speed.ts";
import { trace } from "./sections/trace.ts";

const SECTIONS: Record<string, Section> = {
  speed,
  scale,
  trace,
  size,
  "first-visit": firstVisit,
  feedback,
  opening,
  seek,
  typing,
  edits,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    edits: { type: "string", default: "500" },
    peer: { type: "string", multiple: true, default: PEERS.map(({ name }) => name) },
    input: { type: "string", multiple: true, default: Object.keys(INPUTS) },
    "no-peers": { type: "boolean" },
    help: { type: "boolean" },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
if (
  values.help ||
  !names.every((name) => name in SECTIONS) ||
  !values.input.every((name) => name in INPUTS) ||
  !values.peer.every((wanted) => PEERS.some(({ name }) => name === wanted)) ||
  !(Number(values.runs) >= 1 && Number(values.edits) >= 1)
) {
  console.error(
    "Usage: npm run bench -- [section...] [--no-peers] [--peer NAME] [--input NAME] [--runs N] [--edits N]",
  );
  console.error(`Sections: ${Object.keys(SECTIONS).join(", ")}`);
  console.error(`Peers: ${PEERS.map(({ name }) => name).join(", ")}`);
  console.error(`Inputs: ${Object.keys(INPUTS).join(", ")}`);
  process.exit(values.help ? 0 : 2);
}

const peers = values["no-peers"] ? [] : PEERS.filter(({ name }) => values.peer.includes(name));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "glasspack-bench-")));
const browser = await chromium.launch(launchOptions());
let arena: Arena | undefined;
let site = process.env.GLASSPACK_SITE;
const bench: Bench = {
  browser,
  peers,
  inputs: values.input,
  scratch,
  runs: Number(values.runs),
  edits: Number(values.edits),
  arena: async () => (arena ??= await openArena(await browser.newContext(), peers, join(scratch, "arena"))),
  async site() {
    if (!site)
      await build({ root: ROOT, logLevel: "error", build: { outDir: (site = join(scratch, "site")) } });
    return site;
  },
};

const memory = Math.round(totalmem() / 1024 ** 3);
console.log(
  `${cpus().length} cores (${cpus()[0].model}), ${memory} GB, Chromium ${browser.version()}, Node ${process.version}.`,
);
const verdicts: Verdict[] = [];
for (const name of names) {
  try {
    verdicts.push(...(await SECTIONS[name](bench)));
  } catch (error) {
    console.error(error);
    verdicts.push({ what: name, target: "", measured: "the section failed", met: null });
    process.exitCode = 1;
  }
}
printVerdicts("Targets", verdicts);

await arena?.close();
await browser.close();
rmSync(scratch, { recursive: true, force: true });
