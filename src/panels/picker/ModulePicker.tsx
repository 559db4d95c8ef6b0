import type { ReactElement } from "react";
import type { BuildState } from "../../../core/trace/state.ts";
import { select } from "../../state/view.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { Picker } from "./Picker.tsx";

interface ModulePickerProps {
  readonly state: BuildState;
  /** The id of the module to show while closed. Without it, this is a search box. */
  readonly shown?: string;
  readonly onFound?: (module: string) => void;
}

/** Selects one of the modules that the build has met so far. */
export function ModulePicker({ state, shown, onFound }: ModulePickerProps): ReactElement {
  return (
    <Picker
      label="Find a module"
      shown={shown && shortName(shown)}
      choices={() => Array.from(state.modules.keys(), (id) => ({ value: id, label: shortName(id) }))}
      onChoose={(module) => {
        select({ kind: "module", module });
        onFound?.(module);
      }}
    />
  );
}
