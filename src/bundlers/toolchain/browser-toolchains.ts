import { tools } from "virtual:site-packages";
import { browserSources } from "../../project/packages/browser-sources.ts";
import { type PackageSources, refuseRegistry, type TarballCache } from "../../project/packages/install.ts";
import type { FindToolchain } from "../published/toolchain.ts";
import { Toolchains } from "./toolchains.ts";

/** Where storage is full or denied, a download still lasts as long as the page. */
const unstored = new Map<string, Uint8Array>();

/** `address` gives the registry's. */
export function toolSources(address: () => string, signal: AbortSignal): PackageSources {
  const { cache: stored, ...sources } = browserSources(address, signal, tools);
  const cache: TarballCache = {
    get: async (key) => unstored.get(key) ?? stored.get(key),
    async set(key, bytes) {
      await stored.set(key, bytes);
      if ((await stored.get(key))?.length === bytes.length) unstored.delete(key);
      else unstored.set(key, bytes);
    },
  };
  return { ...sources, cache };
}

export const toolchains = new Toolchains(toolSources(refuseRegistry, new AbortController().signal));

export const findToolchain: FindToolchain = toolchains.find;
