import { defaultRegistry } from "virtual:site-packages";
import { create } from "zustand";
import { Refusal } from "../../project/refusal.ts";
import { registryAddress } from "../../project/packages/registry-address.ts";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";

const KEY = "glasspack.registry";

export { defaultRegistry };

/** What the person typed; empty for the site's default. It is this browser's, and no project can set it. */
export const useRegistrySetting = create<{ readonly typed: string }>(() => ({
  typed: lenientStorage.getItem(KEY) ?? "",
}));

export function setRegistry(typed: string): void {
  useRegistrySetting.setState({ typed });
  lenientStorage.setItem(KEY, typed);
}

export function currentRegistry(): string {
  const address = registryAddress(useRegistrySetting.getState().typed.trim() || (defaultRegistry ?? ""));
  if (address === null)
    throw new Refusal("unsupported", "The registry must be an address that starts with https:// or http://.");
  return address;
}
