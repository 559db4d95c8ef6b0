import { useMemo, useState, type ReactElement } from "react";
import { toBytes } from "../../../core/files/decode.ts";
import { toDataUrl } from "../../../core/files/media-types.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { BinaryFile } from "../../ui/BinaryFile.tsx";
import { toFileData } from "../../project/bytes.ts";
import { formatSize } from "../../project/limits.ts";
import { watchedIn } from "../../project/watched.ts";
import type { Attention } from "../attention.ts";
import { sizeOfAsset } from "../chunks/sizes.ts";
import { AssetView } from "./AssetView.tsx";
import { draftOf, labelledVersion, type OutputFile } from "./output-files.ts";

interface FileViewProps {
  readonly file: OutputFile;
  readonly attention: Attention;
  readonly onCompare: () => void;
}

export function FileView({ file, attention, onCompare }: FileViewProps): ReactElement {
  const { state } = attention;
  const [version, setVersion] = useState<"emitted" | "labelled">("emitted");
  const latest = useMemo(() => readable(file.asset?.asset ?? draftOf(file.chunk!, state)), [file, state]);
  const labelled = file.asset && !latest.segments ? labelledVersion(file.asset) : null;
  const asset = version === "labelled" && labelled ? labelled : latest;
  const { filename, source } = asset;
  if (typeof source !== "string") return <BinaryFile key={filename} path={filename} bytes={source} />;

  const minified = file.asset?.history.some(({ what }) => what === "minify");
  const versions = [
    { value: "emitted", label: minified ? "Minified" : "As emitted" },
    { value: "labelled", label: minified ? "Before minifying" : "As first rendered" },
  ] as const;
  const by = watchedIn(attention.build);
  const guide = asset.segments?.some(({ kind }) => kind === "helper")
    ? " Violet lines are the runtime: point at one to learn what it does. Choose a line to select what made it."
    : asset.segments?.length
      ? " Choose a line to select what made it."
      : by && file.chunk
        ? ` ${by.title} does not report which lines are which module's, or the runtime's. A source map can show that.`
        : "";
  const remark = file.asset
    ? `${formatSize(sizeOfAsset(asset))}.${guide}`
    : "The parts of this chunk so far. Rendering will wrap them and join them into one file.";

  return (
    <>
      {labelled && (
        <div className="toolbar">
          <Segmented label="Version" choices={versions} value={version} onChange={setVersion} />
        </div>
      )}
      {/\.svg$/i.test(filename) && (
        <figure className="binary-image">
          <img src={toDataUrl(toBytes(source), "image/svg+xml")} alt={filename} />
        </figure>
      )}
      <AssetView asset={asset} attention={attention} remark={remark} onCompare={onCompare} />
    </>
  );
}

/** A module's file is emitted as bytes, even when it is text. */
function readable(asset: GeneratedAsset): GeneratedAsset {
  return typeof asset.source === "string" ? asset : { ...asset, source: toFileData(asset.source) };
}
