// Tries a learner's bundler on a check's projects, and holds each result against the native run.

import type { Trial } from "../../bundlers/run/trial.ts";
import { hasErrors, type Build, type Sources } from "../../project/build.ts";
import { withoutLesson } from "../../project/lesson/lesson-files.ts";
import type { Conditions } from "../../project/lesson/schema.ts";
import { tidyPath } from "../../project/paths.ts";
import { isScript } from "../../sandbox/program.ts";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import * as differences from "./differences.ts";
import type { Difference } from "./differences.ts";
import type { Verdict } from "./judge.ts";
import {
  entryOption,
  generatedSample,
  placed,
  readSample,
  type Sample,
  SampleFault,
  withSample,
} from "./samples.ts";

export type Bundles = Conditions["bundles"];

/** Where things are built and run: the page's thread and frames, or Node. */
export interface Bench {
  /** With `file`, it runs that script in place of the bundler. */
  buildOwn(project: Sources, file?: string): Promise<Build>;
  /** By Glasspack, whose resolver serves the native run. */
  buildForNative(project: Sources): Promise<Build>;
  run(build: Build, native: boolean): Promise<Pick<Trial, "lines" | "obstacles">>;
}

/** How many projects a script is asked for, each time. */
const GENERATED = 2;

export class Examiner {
  /** A generated project that failed is tried again until it passes, so that luck cannot mend a bug. */
  readonly #failed = new Map<Bundles, Sample>();
  readonly #nativeLines = new Map<string, readonly ConsoleLine[]>();

  /** It stops at the first project that fails, and rejects only if the bench does. */
  async examine(wanted: Bundles, project: Sources, bench: Bench): Promise<Verdict> {
    const work = { ...project, files: withoutLesson(project.files) };
    try {
      for await (const sample of this.#samplesFor(wanted, work, bench)) {
        const difference = await this.#try(sample, wanted.compare, work, bench);
        if (difference === null) continue;
        if (sample.isGenerated) this.#failed.set(wanted, sample);
        return { holds: false, failure: { ...difference, sample } };
      }
    } catch (error) {
      if (error instanceof SampleFault) return { holds: false, found: error.message };
      throw error;
    }
    this.#failed.delete(wanted);
    return { holds: true };
  }

  async *#samplesFor(wanted: Bundles, work: Sources, bench: Bench): AsyncGenerator<Sample> {
    const paths = wanted.projects.map(tidyPath);
    for (const path of paths) if (!work.files.has(path)) yield readSample(path, work.files);
    if (this.#failed.has(wanted)) yield this.#failed.get(wanted)!;
    for (const path of paths.filter((each) => work.files.has(each)))
      for (let made = 0; made < GENERATED; made++)
        yield generatedSample(path, await bench.buildOwn(work, path));
  }

  async #try(
    sample: Sample,
    compare: Bundles["compare"],
    work: Sources,
    bench: Bench,
  ): Promise<Difference | null> {
    const [own, native] = await Promise.all([
      bench.buildOwn(withSample(work, sample)),
      bench.buildForNative({
        files: placed(sample, sample.nativeFiles),
        options: { ...entryOption(sample), mode: "development" },
        packages: work.packages,
      }),
    ]);
    if (hasErrors(native)) throw cannotRun(sample, native.diagnostics[0]!.message);
    if (hasErrors(own)) {
      const { file, line, message } = own.diagnostics[0]!;
      return {
        problem: `The bundler failed${line === undefined ? "" : ` at line ${line} of ${file}`}: ${message}`,
      };
    }
    if (compare === "records") return differences.differenceInRecords(own, native);
    if (compare === "graph") return differences.differenceInGraph(own, native, sample.folder);
    if (own.entrypoints.length === 0)
      return { problem: "The bundler returned no main.js, so there is nothing to run." };
    // Or the sources, handed back as they are, would pass.
    const scripts = own.assets.filter(({ filename }) => isScript(filename)).length;
    if (compare === "output" && scripts > 1)
      return { problem: `The bundle must be one script, and the bundler returned ${scripts}.` };

    const [ran, nativeLines] = await Promise.all([
      bench.run(own, false),
      this.#runNatively(sample, native, bench),
    ]);
    if (ran.obstacles.length > 0) return { problem: ran.obstacles[0]! };
    const difference = differences.differenceInOutput(ran.lines, nativeLines);
    return difference ?? (compare === "chunks" ? differences.differenceInChunks(own, native) : null);
  }

  async #runNatively(sample: Sample, native: Build, bench: Bench): Promise<readonly ConsoleLine[]> {
    const key = JSON.stringify([...sample.nativeFiles]);
    const known = this.#nativeLines.get(key);
    if (known) return known;
    const { lines, obstacles } = await bench.run(native, true);
    if (obstacles.length > 0) throw cannotRun(sample, obstacles[0]!);
    // Or a bundle that does nothing would pass.
    if (lines.length === 0) throw cannotRun(sample, "It prints nothing to compare.");
    if (!sample.isGenerated) this.#nativeLines.set(key, lines);
    return lines;
  }
}

function cannotRun({ folder }: Sample, why: string): SampleFault {
  return new SampleFault(`The lesson's project ${folder} has no native run. ${why}`);
}
