import { useVirtualizer } from "@tanstack/react-virtual";
import { Ellipsis, FilePlus } from "lucide-react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import { directoryOf } from "../../../core/files/paths.ts";
import { useAppearance } from "../../ui/appearance.ts";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Menu } from "../../ui/controls/Menu.tsx";
import { type MenuAction, MenuList, type MenuListProps } from "../../ui/controls/MenuList.tsx";
import { indexAfterKey } from "../../ui/controls/roving.ts";
import { useProject } from "../../state/project/store.ts";
import { useBuild } from "../../state/build.ts";
import { useHistory } from "../changes/history.ts";
import { openFile } from "../open-files.ts";
import { useTrailing } from "../trailing.ts";
import { commandsAt } from "./commands.ts";
import { PathDialog, type PathQuestion } from "./PathDialog.tsx";
import { Row } from "./Row.tsx";
import { severitiesByPath, type TreeRow } from "./rows.ts";
import { openFoldersAbove, setFolderOpen } from "./store.ts";
import { rowOf, useDrag } from "./use-drag.ts";
import { useRows } from "./use-rows.ts";
import "./tree.css";

const ROW_REMS = 1.5;

export function FileTree(): ReactElement {
  const rows = useRows();
  const file = useTrailing((trailing) => trailing.file);
  const opened = useProject((project) => project.opened);
  const diagnostics = useBuild(({ build }) => (build?.opened === opened ? build.diagnostics : undefined));
  const severities = useMemo(() => severitiesByPath(diagnostics ?? []), [diagnostics]);
  const canUndo = useHistory(({ done }) => done.length > 0);
  const rowHeight = useAppearance(({ rem }) => rem * ROW_REMS);
  const [cursor, setCursor] = useState(file);
  const [question, setQuestion] = useState<PathQuestion | null>(null);
  const [menu, setMenu] = useState<MenuListProps["anchor"] | null>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const drag = useDrag(rows);
  const id = useId();

  const index = rows.findIndex(({ node }) => node.path === cursor);
  const row = rows[index];
  const commands = commandsAt(row?.node, canUndo, setQuestion);
  // oxlint-disable-next-line react/incompatible-library -- the page does not use the React Compiler
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
    // The tree's padding, which would otherwise push the last row out of sight.
    scrollPaddingEnd: rowHeight / 3,
  });
  const items = list.getVirtualItems();

  useEffect(() => list.measure(), [list, rowHeight]);
  useEffect(() => {
    if (file !== null) openFoldersAbove(file);
    setCursor(file);
  }, [file, opened]);
  const found = index >= 0;
  // Rows that open above the cursor must not scroll the tree, so this does not follow `index`.
  // oxlint-disable-next-line react/exhaustive-deps
  useEffect(() => void (found && list.scrollToIndex(index)), [list, cursor, found]);

  function activate({ node, open }: TreeRow): void {
    setCursor(node.path);
    if (node.children) setFolderOpen(node.path, !open);
    else openFile(node.path);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const run = (command: MenuAction): void => void (command.disabled || command.run());
    const next = indexAfterKey(key, index, rows.length, "column");
    if (next !== null) setCursor(rows[next]?.node.path ?? null);
    else if (key === "z" && (event.ctrlKey || event.metaKey)) run(commands.undo);
    else if (!row) return;
    else if (key === "Enter" || key === " ") activate(row);
    else if (key === "ArrowRight" && row.open) setCursor((rows[index + 1] ?? row).node.path);
    else if (key === "ArrowRight" && row.node.children) activate(row);
    else if (key === "ArrowLeft" && row.open) activate(row);
    else if (key === "ArrowLeft") setCursor(directoryOf(row.node.path) || cursor);
    else if (key === "F2") run(commands.rename);
    else if (key === "Delete" || key === "Backspace") run(commands.remove);
    else return;
    event.preventDefault();
  }

  function onContextMenu(event: MouseEvent): void {
    event.preventDefault();
    // The menu key fires on the tree itself, with no button, and means the cursor's row.
    if (event.button === 2 || rowOf(rows, event)) setCursor(rowOf(rows, event)?.node.path ?? null);
    setMenu({ left: event.clientX, top: event.clientY, bottom: event.clientY });
  }

  return (
    <div className="pane">
      <div className="toolbar tree-bar">
        <h2 className="pane-title spacer">Files</h2>
        <IconButton icon={FilePlus} label="New file" onClick={commands.newFile.run} />
        <Menu label="File actions" icon={Ellipsis} iconOnly items={Object.values(commands)} />
      </div>
      <div
        ref={scroller}
        role="tree"
        aria-label="Files"
        aria-activedescendant={items.some((item) => item.index === index) ? `${id}-${index}` : undefined}
        tabIndex={0}
        className="tree"
        data-drop={drag.target === "" || undefined}
        onKeyDown={onKeyDown}
        onContextMenu={onContextMenu}
        {...drag.handlers}
      >
        <div role="presentation" style={{ height: list.getTotalSize() }}>
          {items.map((item) => {
            const shown = rows[item.index]!;
            const { path } = shown.node;
            return (
              <Row
                key={path}
                id={`${id}-${item.index}`}
                row={shown}
                top={item.start}
                severity={severities.get(path)}
                aria-selected={path === file}
                data-cursor={item.index === index || undefined}
                data-drop={drag.target === `${path}/` || undefined}
                onClick={() => activate(shown)}
              />
            );
          })}
        </div>
      </div>
      {menu && (
        <MenuList
          label="File actions"
          items={Object.values(commands)}
          anchor={menu}
          onClose={() => setMenu(null)}
        />
      )}
      {question && <PathDialog question={question} onClose={() => setQuestion(null)} />}
    </div>
  );
}
