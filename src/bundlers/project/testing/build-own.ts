import * as v from "valibot";
import { onTestFinished } from "vitest";
import type { Build, Sources } from "../../../project/build.ts";
import { OWN } from "../../../project/bundler-choice.ts";
import { ProjectVolume } from "../../thread/inside/project-volume.ts";
import { identityOf } from "../../thread/project-thread.ts";
import { ACCOUNT } from "../account.ts";
import { buildOwn } from "../build-own.ts";
import { runOwn } from "../inside/run-own.ts";

export function volumeOf({ files }: Sources): ProjectVolume {
  const volume = new ProjectVolume();
  volume.write([...files]);
  return volume;
}

/** As the page builds, less the thread. */
export async function buildInProcess(project: Sources, file?: string): Promise<Build> {
  const fs = volumeOf(project).fsFor("own");
  const results = await buildOwn(project, async (input) => v.parse(ACCOUNT, await runOwn(fs, input)), file);
  return { ...identityOf(project), ...results, bundler: OWN };
}

/** For the rest of the test, each look at the clock takes a millisecond, so an endless loop is stopped at once. */
export function hurryClock(): void {
  let time = performance.now();
  performance.now = () => ++time;
  onTestFinished(() => void Reflect.deleteProperty(performance, "now"));
}
