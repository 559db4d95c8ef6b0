import { type ComponentType, lazy, type LazyExoticComponent } from "react";

/** `lazy` for a named export. */
// oxlint-disable-next-line typescript/no-explicit-any -- as `lazy` itself has it
export function lazyComponent<Name extends string, Exports extends Record<Name, ComponentType<any>>>(
  load: () => Promise<Exports>,
  name: Name,
): LazyExoticComponent<Exports[Name]> {
  return lazy(async () => ({ default: (await load())[name] }));
}
