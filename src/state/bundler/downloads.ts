// The two things that ask a registry about a bundler. Each follows a click.

import { create } from "zustand";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { toolchains, toolSources } from "../../bundlers/toolchain/browser-toolchains.ts";
import { type PublishedChoice, type PublishedName, titleOf } from "../../project/bundler-choice.ts";
import type { Progress } from "../../project/packages/install.ts";
import { rebuild } from "../build.ts";
import { cancelInstall, install } from "../packages/installer.ts";
import { currentRegistry } from "../packages/registry-setting.ts";
import { usePackages } from "../packages/store.ts";
import { useProject } from "../project/store.ts";
import { useStandIn } from "./stand-in.ts";

export interface Download {
  /** Present while it is under way. */
  readonly progress?: Progress;
  /** Why the last one failed. */
  readonly problem?: string;
}

/** By the bundler's title. */
export const useDownloads = create<Readonly<Record<string, Download>>>(() => ({}));

/** The lists that have been asked for, oldest version first. */
export const useVersions = create<Partial<Record<PublishedName, readonly string[]>>>(() => ({}));

const running = new Map<string, AbortController>();

/** It rejects with a sentence for the person. */
export async function lookUpVersions(
  name: PublishedName,
  signal = new AbortController().signal,
): Promise<readonly string[]> {
  const versions = await toolchains.versions(name, toolSources(currentRegistry, signal));
  useVersions.setState({ [name]: versions });
  return versions;
}

/** Fetches all that this bundler lacks to build the open project. Null if that failed, or was cancelled. */
export async function downloadBundler(choice: PublishedChoice): Promise<Required<PublishedChoice> | null> {
  const title = titleOf(choice);
  cancelDownload(choice);
  const controller = new AbortController();
  running.set(title, controller);
  const show = (download: Download): void => {
    if (running.get(title) === controller) useDownloads.setState({ [title]: download });
  };

  try {
    if (usePackages.getState().status === "missing") {
      show({ progress: { label: "Installing the project's packages" } });
      await installProjectPackages(controller.signal);
    }
    show({ progress: { label: "Choosing versions" } });
    const sources = toolSources(currentRegistry, controller.signal);
    const bundler = await toolchains.download(choice, useProject.getState(), sources, (progress) =>
      show({ progress }),
    );
    show({});
    if (useStandIn.getState().missing) rebuild();
    return controller.signal.aborted ? null : bundler;
  } catch (error) {
    show({ problem: messageOf(error) });
    return null;
  } finally {
    if (running.get(title) === controller) running.delete(title);
    // Ends the downloads that a failure left under way.
    controller.abort();
  }
}

export function cancelDownload(choice: PublishedChoice): void {
  const title = titleOf(choice);
  running.get(title)?.abort();
  running.delete(title);
  useDownloads.setState({ [title]: {} });
}

/** A package that cannot be had does not keep the bundler away: it may be the very fault to reproduce. */
async function installProjectPackages(signal: AbortSignal): Promise<void> {
  signal.addEventListener("abort", cancelInstall);
  await install();
  signal.removeEventListener("abort", cancelInstall);
  signal.throwIfAborted();
}
