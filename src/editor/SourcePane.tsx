import { FolderTree } from "lucide-react";
import type { ReactElement } from "react";
import { Panel } from "react-resizable-panels";
import { useAppearance } from "../ui/appearance.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { IconButton } from "../ui/controls/IconButton.tsx";
import { isEmbedded } from "../state/embed.ts";
import { Divider, Split } from "../ui/Split.tsx";
import { usePreferences } from "../ui/preferences.ts";
import { useLessonShown } from "../state/lesson.ts";
import { useView } from "../state/view.ts";
import { ProblemList } from "./problems/ProblemList.tsx";
import { Editor } from "./Editor.tsx";
import { EditorTabs } from "./EditorTabs.tsx";
import { FileTree } from "./tree/FileTree.tsx";
import "./editor.css";

/** The folder tree, the editor and the problems. Where width is scarce, the tree goes above the editor. */
export function SourcePane(): ReactElement {
  const width = useAppearance((appearance) => appearance.width);
  const filled = useView((view) => view.filled === "source");
  const beside = width === "wide" || (filled && width !== "phone");
  const tree = beside ? "tree-beside" : "tree-above";
  const lesson = useLessonShown();
  const { treeShown: chosen, presenting } = usePreferences();
  const cramped = isEmbedded || presenting || width === "phone" || (lesson && !beside);
  const treeShown = chosen ?? !cramped;
  return (
    <Split
      id="source"
      panels={treeShown ? [tree, "editor"] : ["editor"]}
      orientation={beside ? "horizontal" : "vertical"}
      className="source"
    >
      {treeShown && (
        <>
          <Panel id={tree} defaultSize={beside ? "28%" : "38%"} minSize="12%">
            <Boundary name="The file tree">
              <FileTree />
            </Boundary>
          </Panel>
          <Divider label="Resize the file tree" />
        </>
      )}
      <Panel id="editor" minSize="25%">
        <div className="pane">
          <div className="editor-bar">
            <IconButton
              icon={FolderTree}
              label={treeShown ? "Hide the file tree" : "Show the file tree"}
              onClick={() => usePreferences.setState({ treeShown: !treeShown })}
            />
            <EditorTabs />
          </div>
          <Boundary name="The editor">
            <Editor />
          </Boundary>
          <ProblemList />
        </div>
      </Panel>
    </Split>
  );
}
