import "./menu/project-menu.css";
import {
  Check,
  Download,
  Ellipsis,
  FileArchive,
  FilePlus,
  Folder,
  FolderOpen,
  FolderSync,
  Library,
  Link,
  PackageOpen,
  Pencil,
  Plus,
  TriangleAlert,
} from "lucide-react";
import { type ComponentType, lazy, type ReactElement, Suspense, useState } from "react";
import { Menu, type MenuItem } from "../ui/controls/Menu.tsx";
import { pickFiles } from "./import-files.ts";
import { announceFailure } from "../state/project/notices.ts";
import { openProject } from "../state/project/open.ts";
import { fetchFolder, folderAddress, openFolder } from "../state/project/served-folder.ts";
import { useProject } from "../state/project/store.ts";
import { useSaving } from "../state/project/visit.ts";

type DialogName = "saved" | "link" | "rename";

const DIALOGS: Record<DialogName, ComponentType<{ readonly onClose: () => void }>> = {
  saved: lazy(async () => ({ default: (await import("./menu/SavedDialog.tsx")).SavedDialog })),
  link: lazy(async () => ({ default: (await import("./menu/OpenLinkDialog.tsx")).OpenLinkDialog })),
  rename: lazy(async () => ({ default: (await import("./menu/RenameDialog.tsx")).RenameDialog })),
};

const STATUSES = {
  saving: { icon: Ellipsis, text: "Saving" },
  saved: { icon: Check, text: "Saved" },
  failed: { icon: TriangleAlert, text: "Not saved" },
};

function newProject(): void {
  const files = new Map([["src/index.js", 'console.log("Hello");\n']]);
  openProject({ files, options: {} }, "Untitled", { file: "src/index.js" });
}

function download(name: "downloadSources" | "downloadDist" | "downloadForWebpack"): () => void {
  return () =>
    void import("../state/project/download-zips.ts")
      .then((downloads) => downloads[name]())
      .catch((error: unknown) => announceFailure("Nothing was downloaded.", error));
}

function reopenFolder(): void {
  fetchFolder().then(
    (folder) => openFolder(folder, false),
    (error: unknown) => announceFailure("The folder was not opened.", error),
  );
}

export function ProjectMenu(): ReactElement {
  const name = useProject((project) => project.name);
  const status = useSaving((saving) => saving.status);
  const [dialog, setDialog] = useState<DialogName | null>(null);
  const OpenDialog = dialog && DIALOGS[dialog];
  const shown = status === "untouched" ? null : STATUSES[status];

  const items: MenuItem[] = [
    { label: "New project", icon: Plus, run: newProject },
    { label: "Saved projects", icon: Library, run: () => setDialog("saved") },
    { label: "Rename", icon: Pencil, run: () => setDialog("rename") },
    "separator",
    {
      label: "Open a link",
      icon: Link,
      description: "Glasspack's, or another playground's",
      run: () => setDialog("link"),
    },
    { label: "Open a folder", icon: FolderOpen, run: () => pickFiles("folder") },
    { label: "Open a zip", icon: FileArchive, run: () => pickFiles("zip") },
    ...(folderAddress === undefined
      ? []
      : [{ label: "Open the served folder", icon: FolderSync, run: reopenFolder }]),
    { label: "Add files", icon: FilePlus, run: () => pickFiles("files") },
    "separator",
    { label: "Download the sources", icon: Download, run: download("downloadSources") },
    { label: "Download dist/", icon: Download, run: download("downloadDist") },
    {
      label: "Export for webpack",
      icon: PackageOpen,
      description: "With package.json and a config",
      run: download("downloadForWebpack"),
    },
  ];

  return (
    <div className="project-menu">
      <Menu label="Project" icon={Folder} items={items} />
      <span className="project-name truncate">{name}</span>
      {shown && (
        <span className={`project-status project-status-${status}`}>
          <shown.icon aria-hidden />
          <span>{shown.text}</span>
        </span>
      )}
      <Suspense>{OpenDialog && <OpenDialog onClose={() => setDialog(null)} />}</Suspense>
    </div>
  );
}
