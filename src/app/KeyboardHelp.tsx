import { Fragment, type ReactElement } from "react";
import { Dialog } from "../ui/controls/Dialog.tsx";
import { useKeyboardHelp } from "./keys.ts";

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

const GROUPS: Readonly<Record<string, readonly (readonly [action: string, ...keys: string[]])[]>> = {
  Timeline: [
    ["Step back, forward", ",", "."],
    ["Overview, or every step", "o"],
    ["Previous, next module", "<", ">"],
    ["Previous, next phase", "[", "]"],
    ["Previous, next breakpoint", "Shift+B", "b"],
    ["First step, the end", "0", "$"],
    ["Play or pause", "k"],
    ["Slower, faster", "-", "+"],
    ["Step back, forward, in the editor too", "Alt+F10", "F10"],
  ],
  Editor: [
    ["Complete", "Ctrl+Space"],
    ["Fix the problem on this line", `${MOD}+.`],
    ["Rename in every file", "F2"],
    ["Format", "Shift+Alt+F"],
    ["Go to definition", "F12", `${MOD}+click`],
    ["Set or clear a breakpoint", "F9"],
    ["Show the type, and why code was kept or dropped", `${MOD}+K ${MOD}+I`],
    ["Find and replace", `${MOD}+F`],
    ["Comment lines out", `${MOD}+/`],
    ["Leave the editor", "Esc, then Tab"],
  ],
  Files: [
    ["Move about, open a file", "Arrows", "Enter"],
    ["Rename or move", "F2"],
    ["Delete, or close a tab", "Delete"],
    ["Undo a deletion, a move or a fix", `${MOD}+Z`],
  ],
  Graphs: [
    ["Move about, choose", "Arrows", "Enter"],
    ["Go into a folder, and back out", "Enter", "Backspace"],
    ["Zoom out, zoom in, fit", "-", "+", "0"],
  ],
  Page: [
    ["Previous, next region", "Shift+F6", "F6"],
    ["Fill the window with this region", "f", "Alt+Enter"],
    ["Bring the other regions back", "Esc"],
    ["Choose a panel", "Alt+1 … Alt+6"],
    ["Resize, on a divider", "Arrows"],
    ["This help", "?"],
  ],
};

export function KeyboardHelp(): ReactElement {
  return (
    <Dialog title="Keyboard help" wide onClose={() => useKeyboardHelp.setState({ open: false })}>
      <div className="keyboard-help" tabIndex={0}>
        {Object.entries(GROUPS).map(([title, rows]) => (
          <section key={title}>
            <h3 className="pane-title">{title}</h3>
            <dl>
              {rows.map(([action, ...keys]) => (
                <Fragment key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </Fragment>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
