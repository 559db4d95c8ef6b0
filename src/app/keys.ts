import { create } from "zustand";
import { fillWindow, showPanel, useView } from "../state/view.ts";
import { PANELS } from "../project/view.ts";
import { focusNextRegion, toggleFill } from "./layout/region-keys.ts";

export const useKeyboardHelp = create<{ readonly open: boolean }>(() => ({ open: false }));

/** The keys that belong to the whole page. */
export function startKeys(): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    const typing = event.target instanceof Element && event.target.matches(TEXT_FIELDS);
    const panel = event.altKey ? PANELS[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1] : undefined;

    if (event.key === "F6") focusNextRegion(event.shiftKey ? -1 : 1);
    else if (event.key === "f" && !typing && !event.altKey) toggleFill();
    else if (event.key === "Escape" && useView.getState().filled !== null) fillWindow(null);
    else if (event.key === "?" && !typing) useKeyboardHelp.setState({ open: true });
    // On a Mac, Option and a digit types a character such as "#" or "[".
    else if (panel && (!typing || /^\d$/.test(event.key))) showPanel(panel);
    else return;
    event.preventDefault();
  });
  // On its way down, since lists and fields take any Enter for their own.
  addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Enter" || !event.altKey || event.ctrlKey || document.querySelector(":modal")) return;
      event.preventDefault();
      event.stopPropagation();
      toggleFill();
    },
    { capture: true },
  );
}

const TEXT_FIELDS =
  "textarea, select, [role=textbox], input:not([type=range], [type=checkbox], [type=radio])";
