import { create } from "zustand";
import type { Diagnostic, Problem } from "../../../core/diagnostics/diagnostic.ts";
import type { Range } from "../../../core/files/place.ts";
import type { ProjectFiles } from "../../project/project.ts";

export interface TypeProblem extends Problem, Range {}

export interface TypeErrors {
  readonly opened: number;
  /** The files that were checked, which the places point into. */
  readonly files: ProjectFiles;
  readonly errors: readonly Diagnostic[];
}

/** What the last check found. No build waits for it, or hears of it. */
export const useTypeErrors = create<TypeErrors>(() => ({ opened: 0, files: new Map(), errors: [] }));

/** Leaves out what the build has said already. */
export function beyondBuild(errors: readonly Diagnostic[], built: readonly Diagnostic[]): Diagnostic[] {
  const isSaid = (error: Diagnostic): boolean =>
    built.some(
      ({ file, code, start = -1, end = -1 }) =>
        file === error.file && (code === "SYNTAX_ERROR" || (start <= error.start! && error.start! < end)),
    );
  return errors.filter((error) => !isSaid(error));
}
