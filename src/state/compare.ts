import { create } from "zustand";
import type { RuntimeStyleName } from "../../core/options/compiler-options.ts";
import { useView } from "./view.ts";

export interface CompareState {
  readonly mode: "native" | "styles";
  readonly left: RuntimeStyleName;
  readonly right: RuntimeStyleName;
}

export const useCompare = create<CompareState>(() => ({ mode: "native", left: "id-map", right: "esm" }));

export function compareWithNative(): void {
  useCompare.setState({ mode: "native" });
  useView.setState({ panel: "compare" });
}
