import { clear, createStore, get, set, type UseStore } from "idb-keyval";
import { packed } from "virtual:site-packages";
import { download } from "./download.ts";
import type { PackageSources, TarballCache } from "./install.ts";
import { currentRegistry } from "../../state/packages/registry-setting.ts";
import { Registry } from "./registry.ts";
import { idOf, readRelease } from "./release.ts";

/** Thrown in place of a request that the person has not asked for. */
export class NeedsRegistry extends Error {}

let store: UseStore | undefined;

/** Storage that is full or denied costs only a second download. */
async function withStore<Result>(work: (store: UseStore) => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work((store ??= createStore("glasspack-packages", "tarballs")));
  } catch {
    return undefined;
  }
}

const cache: TarballCache = {
  get: (integrity) => withStore((tarballs) => get<Uint8Array>(integrity, tarballs)),
  set: (integrity, bytes) => withStore((tarballs) => set(integrity, bytes, tarballs)),
};

export function clearTarballCache(): Promise<void> {
  return withStore(clear);
}

export function browserSources(mayUseRegistry: boolean, signal: AbortSignal): PackageSources {
  let registry: Registry | undefined;
  return {
    cache,
    packed: packed.map(({ release: json, url }) => {
      const release = readRelease(json)!;
      return { ...release, load: () => download(new URL(url, document.baseURI).href, idOf(release), signal) };
    }),
    registry: () => {
      if (!mayUseRegistry) throw new NeedsRegistry();
      return (registry ??= new Registry(currentRegistry(), signal));
    },
  };
}
