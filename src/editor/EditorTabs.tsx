import { X } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef } from "react";
import { baseName, directoryOf } from "../../core/files/paths.ts";
import { indexAfterKey } from "../ui/controls/roving.ts";
import { useView } from "../state/view.ts";
import { FileIcon } from "./FileIcon.tsx";
import { closeFiles, openFile, useOpenFiles } from "./open-files.ts";

/** A list box and not a tab list: a file named output.js must not answer to the name of the Output tab. */
export function EditorTabs(): ReactElement {
  const { paths, passing } = useOpenFiles();
  const file = useView((view) => view.file);
  const chosen = paths.indexOf(file ?? "");
  const list = useRef<HTMLDivElement>(null);
  const id = useId();

  useEffect(() => {
    // Measuring needs a layout, so it waits until the rest of the page has changed too.
    const frame = requestAnimationFrame(() => {
      const tab = list.current?.children[chosen];
      // Not scrollIntoView, which would also scroll the page that this one is embedded in.
      if (tab instanceof HTMLElement)
        list.current!.scrollLeft = tab.offsetLeft - (list.current!.clientWidth - tab.offsetWidth) / 2;
    });
    return () => cancelAnimationFrame(frame);
  }, [chosen, file]);

  function onKeyDown(event: KeyboardEvent): void {
    const next = indexAfterKey(event.key, chosen, paths.length, "row");
    if (next !== null) useView.setState({ file: paths[next]! });
    else if (event.key === "Delete" || event.key === "Backspace") closeFiles((path) => path === file);
    else return;
    event.preventDefault();
  }

  if (paths.length === 0) return <span className="spacer" />;
  return (
    <div
      ref={list}
      role="listbox"
      aria-label="Open files"
      aria-orientation="horizontal"
      aria-activedescendant={chosen < 0 ? undefined : `${id}-${chosen}`}
      tabIndex={0}
      className="editor-tabs"
      onKeyDown={onKeyDown}
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {paths.map((path, index) => (
        <div
          key={path}
          id={`${id}-${index}`}
          role="option"
          aria-selected={path === file}
          aria-label={path}
          className={path === passing ? "editor-tab editor-tab-passing" : "editor-tab"}
          onClick={() => openFile(path)}
          onAuxClick={(event) => event.button === 1 && closeFiles((other) => other === path)}
        >
          <FileIcon path={path} />
          {baseName(path)}
          {paths.some((other) => other !== path && baseName(other) === baseName(path)) && (
            <small className="muted">{baseName(directoryOf(path))}</small>
          )}
          <X
            aria-hidden
            className="editor-tab-close"
            onClick={(event) => {
              event.stopPropagation();
              closeFiles((other) => other === path);
            }}
          />
        </div>
      ))}
    </div>
  );
}
