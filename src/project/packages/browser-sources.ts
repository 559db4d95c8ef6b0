import { clear, createStore, get, set, type UseStore } from "idb-keyval";
import { packed, type SitePackage } from "virtual:site-packages";
import { download } from "./download.ts";
import type { PackageSources, TarballCache } from "./install.ts";
import { Registry } from "./registry.ts";
import { idOf, readRelease } from "./release.ts";

const store = createStore("glasspack-packages", "tarballs");

/** Storage that is full or denied costs only a second download. */
async function withStore<Result>(work: (store: UseStore) => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work(store);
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

/** `address` gives the registry's when it is first needed, or throws if no request may be made. `extra` come from the site too. */
export function browserSources(
  address: () => string,
  signal: AbortSignal,
  extra: readonly SitePackage[] = [],
): PackageSources {
  let registry: Registry | undefined;
  return {
    cache,
    packed: [...packed, ...extra].map(({ release: json, url }) => {
      const release = readRelease(json)!;
      return { ...release, load: () => download(new URL(url, document.baseURI).href, idOf(release), signal) };
    }),
    registry: () => (registry ??= new Registry(address(), signal)),
  };
}
