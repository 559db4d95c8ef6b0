import { FileQuestion } from "lucide-react";
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { LineIndex } from "../../core/files/place.ts";
import { Empty } from "../ui/controls/Empty.tsx";
import { setTyping, useView } from "../state/view.ts";
import { useProject } from "../state/project/store.ts";
import { BinaryFile } from "../ui/BinaryFile.tsx";
import { editFile } from "./edit-file.ts";
import { loadMonaco, loadMonacoAfterFirstRun, useMonaco } from "./load-monaco.ts";
import type { Handover } from "./monaco/mount.ts";
import { dataOf } from "./open-files.ts";
import { describeFormat, readTextFile, withLineFeeds } from "./text-file.ts";

/** The open file: in a plain text area at once, and in Monaco when that has come. */
export function Editor(): ReactElement {
  const path = useView(({ file }) => file) ?? "";
  const data = useProject((project) => dataOf(project, path));
  const own = useProject(({ files }) => files.has(path));
  const started = useProject(({ opened }) => opened > 0);
  const file = useMemo(() => (data === undefined ? null : readTextFile(path, data)), [path, data]);
  const mount = useMonaco((monaco) => monaco.mount);
  const host = useRef<HTMLDivElement>(null);
  const handover = useRef<Handover | null>(null);

  useEffect(loadMonacoAfterFirstRun, []);
  useLayoutEffect(() => mount?.(host.current!, handover.current), [mount]);

  /** Notes where the person was in the text area, as it goes. */
  function watchPlain(area: HTMLTextAreaElement): () => void {
    return () => {
      const lines = new LineIndex(area.value);
      const [from, to] = [lines.positionOf(area.selectionStart), lines.positionOf(area.selectionEnd)];
      handover.current = { from, to, focused: document.activeElement === area, scrollTop: area.scrollTop };
    };
  }

  const note =
    file && [!own && "Installed package, read-only", describeFormat(file)].filter(Boolean).join(" · ");
  return (
    <div className="editor">
      <div ref={host} className="editor-host" hidden={!mount || !file} />
      {file && !mount && (
        <textarea
          key={path}
          ref={watchPlain}
          className="editor-plain"
          aria-label={`Text of ${path}`}
          value={withLineFeeds(file.text)}
          readOnly={!own}
          spellCheck={false}
          autoCapitalize="off"
          onChange={(event) => editFile(path, event.target.value)}
          onFocus={loadMonaco}
          onBlur={() => setTyping(false)}
        />
      )}
      {!file && data instanceof Uint8Array && <BinaryFile key={path} path={path} bytes={data} />}
      {data === undefined && started && (
        <Empty icon={FileQuestion} title={path ? `${path} is not in the project` : "No file is open"}>
          Choose a file in the tree, or drop some on the page.
        </Empty>
      )}
      {note && <div className="editor-note">{note}</div>}
    </div>
  );
}
