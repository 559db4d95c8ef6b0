import { defaultRegistry } from "virtual:site-packages";
import { create } from "zustand";
import { Refusal } from "../../project/refusal.ts";
import { registryAddress } from "../../project/packages/registry-address.ts";

const KEY = "glasspack.registry";

export { defaultRegistry };

/** What the person typed; empty for the site's default. It is this browser's, and no project can set it. */
export const useRegistrySetting = create<{ readonly typed: string }>(() => ({ typed: remembered() }));

function remembered(): string {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

export function setRegistry(typed: string): void {
  useRegistrySetting.setState({ typed });
  try {
    localStorage.setItem(KEY, typed);
  } catch {
    // With storage denied, the setting lasts until the page closes.
  }
}

export function currentRegistry(): string {
  const address = registryAddress(useRegistrySetting.getState().typed.trim() || (defaultRegistry ?? ""));
  if (address === null)
    throw new Refusal("unsupported", "The registry must be an address that starts with https:// or http://.");
  return address;
}
