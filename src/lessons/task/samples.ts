// The small projects that a learner's bundler is tried on. Each is a folder of the lesson, or is made by one of its scripts.

import type { Build, Sources } from "../../project/build.ts";
import { entryOf } from "../../project/own-bundler/entry.ts";
import { tidyPath } from "../../project/paths.ts";
import type { ProjectFiles } from "../../project/project.ts";

/** Its files replace or add to a sample's in the native run alone, which has no loaders or plugins. */
const NATIVE_FOLDER = "native/";

export interface Sample {
  /** Where it stands in the lesson's project, or would if it were opened. */
  readonly folder: string;
  readonly isGenerated: boolean;
  /** These are from `folder`. */
  readonly entry: string;
  readonly files: ProjectFiles;
  readonly nativeFiles: ProjectFiles;
}

/** A fault of the lesson's, and not of the learner's. */
export class SampleFault extends Error {}

function filesUnder(prefix: string, files: ProjectFiles): ProjectFiles {
  const inside = [...files].filter(([path]) => path.startsWith(prefix));
  return new Map(inside.map(([path, data]) => [path.slice(prefix.length), data]));
}

function sampleOf(folder: string, all: ProjectFiles, isGenerated: boolean): Sample {
  const files = new Map([...all].filter(([path]) => !path.startsWith(NATIVE_FOLDER)));
  const entry = entryOf({ files, options: {} });
  if (entry === undefined) throw new SampleFault(`The lesson's project ${folder} has no index.js.`);
  const nativeFiles = new Map([...files, ...filesUnder(NATIVE_FOLDER, all)]);
  return { folder, isGenerated, entry, files, nativeFiles };
}

export function readSample(path: string, files: ProjectFiles): Sample {
  const folder = tidyPath(path).replace(/\/$/, "");
  return sampleOf(folder, filesUnder(`${folder}/`, files), false);
}

/** `made` is the run of the script at `path`. The folder's name is new too, so no answer can go by that. */
export function generatedSample(path: string, made: Build): Sample {
  const [failure] = made.diagnostics;
  if (failure)
    throw new SampleFault(`The lesson's script ${path} failed at line ${failure.line}: ${failure.message}`);
  const name = Math.floor(Math.random() * 36 ** 4).toString(36);
  const files = new Map(made.assets.map(({ filename, source }) => [filename, source]));
  return sampleOf(`${path.replace(/\.\w+$/, "")}-${name}`, files, true);
}

/** The sample's files at their place in the lesson's project. */
export function placed({ folder }: Sample, files: ProjectFiles): ProjectFiles {
  return new Map([...files].map(([path, data]) => [`${folder}/${path}`, data]));
}

export function entryOption({ folder, entry }: Sample): { entry: string } {
  return { entry: `./${folder}/${entry}` };
}

/** The learner's project, set to build the sample. It holds nothing of the native run's. */
export function withSample(work: Sources, sample: Sample): Sources {
  const others = [...work.files].filter(([path]) => !path.startsWith(`${sample.folder}/`));
  const files = new Map([...others, ...placed(sample, sample.files)]);
  return { files, options: entryOption(sample), packages: work.packages };
}
