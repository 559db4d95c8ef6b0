import { FilePlus, FolderPlus, PencilLine, Trash2, Undo2 } from "lucide-react";
import { directoryOf } from "../../../core/files/paths.ts";
import type { MenuAction } from "../../ui/controls/MenuList.tsx";
import { undo } from "../changes/history.ts";
import { createFile, createFolder, move, remove } from "./operations.ts";
import type { PathQuestion } from "./PathDialog.tsx";
import type { TreeNode } from "./rows.ts";

export type TreeCommands = Readonly<
  Record<"newFile" | "newFolder" | "rename" | "remove" | "undo", MenuAction>
>;

/** The folder that something new or dropped goes in, with its slash; "" at the top. */
export function prefixAt(node: TreeNode | undefined): string {
  if (!node || node.installed) return "";
  const folder = node.children ? node.path : directoryOf(node.path);
  return folder && `${folder}/`;
}

/** What can be done at a row, for the toolbar, the menu and the keys alike. */
export function commandsAt(
  node: TreeNode | undefined,
  canUndo: boolean,
  ask: (question: PathQuestion) => void,
): TreeCommands {
  const disabled = !node || node.installed;
  const creation = {
    verb: "Create",
    hint: "Folders in the path are made as needed.",
    initial: prefixAt(node),
  };
  return {
    newFile: {
      label: "New file",
      icon: FilePlus,
      run: () => ask({ ...creation, title: "New file", answer: createFile }),
    },
    newFolder: {
      label: "New folder",
      icon: FolderPlus,
      run: () =>
        ask({ ...creation, title: "New folder", answer: (path) => createFolder(path.replace(/\/$/, "")) }),
    },
    rename: {
      label: "Rename or move",
      icon: PencilLine,
      shortcut: "F2",
      disabled,
      run: () =>
        ask({
          title: "Rename or move",
          verb: "Rename",
          hint: "Change the folder part to move it. Its imports can then be rewritten.",
          initial: node!.path,
          answer: (path) => move(node!.path, path.endsWith("/") ? path + node!.name : path),
        }),
    },
    remove: { label: "Delete", icon: Trash2, shortcut: "Del", disabled, run: () => remove(node!.path) },
    undo: { label: "Undo the last change", icon: Undo2, disabled: !canUndo, run: () => undo() },
  };
}
