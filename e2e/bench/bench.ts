import type { Browser } from "@playwright/test";
import type { PublishedChoice } from "../../src/project/bundler-choice.ts";
import type { Arena } from "./match.ts";
import type { Verdict } from "./report.ts";

/** What a section is given. The arena and the site are built when a section first asks for them. */
export interface Bench {
  browser: Browser;
  /** How many timed runs a median is taken of. */
  runs: number;
  edits: number;
  /** The bundlers to compare with. */
  peers: PublishedChoice[];
  /** What `speed` builds. */
  inputs: string[];
  /** A folder that is removed afterwards. */
  scratch: string;
  arena(): Promise<Arena>;
  /** The folder of the built site. */
  site(): Promise<string>;
}

/** Prints its figures, and gives its verdicts. */
export type Section = (bench: Bench) => Promise<Verdict[]>;
