import { type ComponentType, lazy } from "react";

/** `lazy` for a named export. */
export function lazyComponent<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  return lazy<ComponentType>(async () => ({ default: (await load())[name] }));
}
