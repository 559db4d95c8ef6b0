import { create } from "zustand";
import type { TimelineKind } from "./step-kinds.ts";

export type Breakpoint =
  | { readonly kind: "module"; readonly module: string }
  /** Any step that something on this line causes. Lines count from 1. */
  | { readonly kind: "line"; readonly file: string; readonly line: number }
  /** A kind of build step, or a kind of event in the run. */
  | { readonly kind: "step"; readonly step: TimelineKind };

export const useBreakpoints = create<{ readonly breakpoints: readonly Breakpoint[] }>(() => ({
  breakpoints: [],
}));

export function keyOfBreakpoint(breakpoint: Breakpoint): string {
  if (breakpoint.kind === "line") return `line ${breakpoint.line} ${breakpoint.file}`;
  return breakpoint.kind === "module" ? `module ${breakpoint.module}` : `step ${breakpoint.step}`;
}

export function hasBreakpoint(breakpoints: readonly Breakpoint[], breakpoint: Breakpoint): boolean {
  return breakpoints.some((other) => keyOfBreakpoint(other) === keyOfBreakpoint(breakpoint));
}

export function toggleBreakpoint(breakpoint: Breakpoint): void {
  useBreakpoints.setState(({ breakpoints }) => ({
    breakpoints: hasBreakpoint(breakpoints, breakpoint)
      ? breakpoints.filter((other) => keyOfBreakpoint(other) !== keyOfBreakpoint(breakpoint))
      : [...breakpoints, breakpoint],
  }));
}

/** Replaces a file's line breakpoints, so that the editor can move them along with the text. */
export function setLineBreakpoints(file: string, lines: readonly number[]): void {
  useBreakpoints.setState(({ breakpoints }) => ({
    breakpoints: [
      ...breakpoints.filter((other) => other.kind !== "line" || other.file !== file),
      ...[...new Set(lines)].map((line): Breakpoint => ({ kind: "line", file, line })),
    ],
  }));
}
