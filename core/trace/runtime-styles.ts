import type { BuildState } from "./state.ts";

/** The value of `output.runtime` that the build ran with. */
export function runtimeStyleOf({ options }: BuildState): string {
  const { output } = (options?.normalised ?? {}) as { output?: { runtime?: string } };
  return output?.runtime ?? "esm";
}

export function isHot({ options }: BuildState): boolean {
  return (options?.normalised as { hot?: boolean } | undefined)?.hot === true;
}

/** These are also the styles with no cache. */
export function usesBabel(style: string): boolean {
  return style === "eval-graph" || style === "id-map" || style === "request-table";
}
