import { create } from "zustand";
import type { Condition } from "../bundlers/run/symptom.ts";
import type { Contender } from "../bundlers/run/trial.ts";
import type { BundlerChoice } from "../project/bundler-choice.ts";
import type { ComparedStyle } from "../project/compared-styles.ts";
import { useView } from "./view.ts";

export interface CompareState {
  readonly mode: "native" | "styles" | "bundlers" | "shrink" | "bisect";
  readonly left: ComparedStyle;
  readonly right: ComparedStyle;
  /** The rows that the person has added to the table of bundlers. */
  readonly added: readonly BundlerChoice[];
  /** The form that Shrink and Bisect share. It keeps `text` and `from` while its `kind` needs only the other. */
  readonly kind: Condition["kind"];
  readonly text: string;
  readonly from: Contender;
  readonly good: string;
  /** Null for the project's own version. */
  readonly bad: string | null;
}

export const useCompare = create<CompareState>(() => ({
  mode: "native",
  left: "id-map",
  right: "esm",
  added: [],
  kind: "differs",
  text: "",
  from: "native",
  good: "",
  bad: null,
}));

/** An example says how Compare starts. */
export function presetCompare(preset: Partial<CompareState> | undefined): void {
  useCompare.setState({ ...useCompare.getInitialState(), ...preset });
}

export function compareWithNative(): void {
  useCompare.setState({ mode: "native" });
  useView.setState({ panel: "compare" });
}
