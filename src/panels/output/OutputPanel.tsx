import { Copy, Download, FileOutput, Map as MapIcon } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { baseName } from "../../../core/files/paths.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { notify } from "../../state/notices.ts";
import { select } from "../../state/view.ts";
import { saveFile } from "../../project/save-file.ts";
import { watchedIn } from "../../project/watched.ts";
import { copyText } from "../../ui/clipboard.ts";
import { useAttention, type Attention } from "../attention.ts";
import { ModulePicker } from "../picker/ModulePicker.tsx";
import { firstModule } from "../subject.ts";
import { useFollowed } from "../use-followed.ts";
import { FileStrip } from "./FileStrip.tsx";
import { FileView } from "./FileView.tsx";
import { MapView } from "./MapView.tsx";
import { ModuleView } from "./ModuleView.tsx";
import { filesWith, outputFiles, type OutputFile } from "./output-files.ts";
import "./output.css";

const VIEWS = [
  { value: "files", label: "Files" },
  { value: "modules", label: "Rewrites" },
  { value: "map", label: "Source map" },
] as const;

type View = (typeof VIEWS)[number]["value"];

export function OutputPanel(): ReactElement {
  const attention = useAttention();
  const { state, touched, subjects } = attention;
  const [view, setView] = useFollowed<View>(viewFor(attention), "files");
  const files = useMemo(() => outputFiles(state), [state]);

  // A helper or a module can be in several files, and then the one that is open stays open.
  const [lastName, setLastName] = useState<string | null>(null);
  const candidates =
    subjects.map((subject) => filesWith(subject, files)).find((found) => found.length > 0) ?? files;
  const stepChunk =
    attention.step?.kind === "add-helper" && subjects[0] === touched ? attention.step.chunk : null;
  const file =
    candidates.find(({ name, chunk }) =>
      stepChunk === null ? name === lastName : chunk?.key === stepChunk,
    ) ?? candidates[0];
  if (file && file.name !== lastName) setLastName(file.name);

  const [moduleId] = useFollowed(firstModule(subjects, state.modules), "");
  const module = state.modules.get(moduleId) ?? state.modules.values().next().value;
  const by = watchedIn(attention.build);

  return (
    <div className="pane panel">
      <div className={`toolbar output-toolbar-${view}`}>
        <Segmented label="What to show" choices={VIEWS} value={view} onChange={setView} />
        {module && (view === "files" || (view === "modules" && !by)) && (
          <ModulePicker state={state} shown={view === "modules" ? module.id : undefined} />
        )}
        <span className="output-gap" />
        {view !== "modules" && <FileActions file={file} />}
      </div>
      {view === "modules" && by && (
        <Empty icon={FileOutput} title={`${by.title} does not report its rewrites`}>
          A source map is the nearest thing: it leads from each part of the output to the code that it came
          from.
        </Empty>
      )}
      {view === "modules" && module && !by && (
        <ModuleView key={module.id} module={module} attention={attention} />
      )}
      {view !== "modules" && file && (
        <FileStrip
          files={files}
          shown={file}
          current={touched?.kind === "asset" ? filesWith(touched, files)[0] : undefined}
          onChoose={({ selection }) => select(selection)}
        />
      )}
      {view === "files" && file && (
        <FileView file={file} attention={attention} onCompare={() => setView("modules")} />
      )}
      {view === "map" && file && <SourceMapOf file={file} files={files} attention={attention} />}
      {!(view === "modules" ? (by ?? module) : file) && <NoOutput attention={attention} />}
    </div>
  );
}

/** The view that shows what the current step did, if one does. */
function viewFor({ step, touched, subjects }: Attention): View | null {
  if (subjects[0]?.kind === "statement") return "modules";
  if (!step || subjects[0] !== touched) return null;
  if (step.kind === "rewrite" || step.kind === "generate") return "modules";
  return touched?.kind === "helper" || touched?.kind === "asset" ? "files" : null;
}

function FileActions({ file }: { readonly file: OutputFile | undefined }): ReactElement {
  const { filename = "", source } = file?.asset?.asset ?? {};
  async function copy(): Promise<void> {
    if (await copyText(source as string)) notify({ tone: "info", message: `Copied ${filename}.` });
    else notify({ tone: "error", message: `The browser would not copy ${filename}. Download it instead.` });
  }
  return (
    <>
      <IconButton icon={Copy} label="Copy this file" disabled={typeof source !== "string"} onClick={copy} />
      <IconButton
        icon={Download}
        label="Download this file"
        disabled={source === undefined}
        onClick={() => saveFile(baseName(filename), source!, "application/octet-stream")}
      />
    </>
  );
}

function SourceMapOf({
  file,
  files,
  attention,
}: {
  readonly file: OutputFile;
  readonly files: readonly OutputFile[];
  readonly attention: Attention;
}): ReactElement {
  const asset = (files.find(({ name }) => `${name}.map` === file.name) ?? file).asset?.asset;
  if (asset?.map && typeof asset.source === "string")
    return (
      <MapView
        key={asset.filename}
        filename={asset.filename}
        code={asset.source}
        map={asset.map}
        attention={attention}
      />
    );
  const by = watchedIn(attention.build);
  const mapped = [...attention.finalState.assets.values()].some((each) => each.asset.map);
  return (
    <Empty icon={MapIcon} title={`${file.name} has no source map`}>
      {mapped ? (
        "A script or a style sheet has one, once it has been rendered."
      ) : (
        <>
          Set <code>devtool</code> to <code>source-map</code> in Options, and each part of the bundle can be
          traced to its source here.
          {by && ` If the project has a config file for ${by.title}, ask for source maps there.`}
        </>
      )}
    </Empty>
  );
}

function NoOutput({ attention: { build, finalState } }: { readonly attention: Attention }): ReactElement {
  if (!build) return <Empty icon={FileOutput} title="Building…" />;
  const by = watchedIn(build);
  return finalState.assets.size > 0 ? (
    <Empty icon={FileOutput} title="Nothing generated yet">
      {by
        ? `${by.title} reports its files only as they end up. They appear at the first hook by which they are so.`
        : "Once modules are in chunks, the seal phase rewrites their code and assembles it here."}
    </Empty>
  ) : (
    <Empty icon={FileOutput} title="This build emitted nothing">
      Mend what is in the list of problems, and its files will appear here.
    </Empty>
  );
}
