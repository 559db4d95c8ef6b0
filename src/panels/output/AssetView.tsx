import { useState, type ReactElement } from "react";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { select } from "../../state/view.ts";
import { Sentence } from "../../ui/Sentence.tsx";
import { shortName } from "../../state/timeline/phrases.ts";
import type { Attention } from "../attention.ts";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { languageOf } from "../../ui/code/highlight.ts";
import type { CodeBand, CodeMark } from "../../ui/code/marks.ts";
import { Footnote } from "./Footnote.tsx";
import { explainHelper, isSegmentOf, rangesOfRecord, segmentAt, selectionAt } from "./segments.ts";

interface AssetViewProps {
  readonly asset: GeneratedAsset;
  readonly attention: Attention;
  /** What to say when nothing in it is pointed at or selected. */
  readonly remark: string;
  readonly onCompare: () => void;
}

/** An asset's text, with the runtime told apart from the modules. */
export function AssetView({ asset, attention, remark, onCompare }: AssetViewProps): ReactElement {
  const { state, touched, selection, subjects } = attention;
  const { filename, source, segments = [] } = asset;
  const [pointedName, setPointedName] = useState<string | null>(null);

  const bands = segments.map((segment): CodeBand => ({
    ...segment,
    tone: segment.kind === "helper" ? "runtime" : "module",
    label: segment.kind === "helper" ? `runtime: ${segment.name}` : shortName(segment.name),
    emphasis:
      isSegmentOf(touched, segment) && touched?.kind !== "record"
        ? "current"
        : isSegmentOf(selection, segment) && selection?.kind !== "record"
          ? "selected"
          : undefined,
  }));
  const marks: CodeMark[] = [
    ...rangesOfRecord(asset, selection, state).map((range) => ({ ...range, tone: "selected" as const })),
    ...rangesOfRecord(asset, touched, state).map((range) => ({ ...range, tone: "current" as const })),
  ];
  const subject = subjects.find((each) => segments.some((segment) => isSegmentOf(each, segment))) ?? null;
  const followed = segments.find((segment) => isSegmentOf(subject, segment));
  const explained = segments.find(({ name }) => name === pointedName) ?? followed;
  const helper = explained?.kind === "helper" ? explainHelper(explained.name, state) : null;

  return (
    <>
      <CodeView
        key={filename}
        code={source as string}
        label={`Text of ${filename}`}
        language={languageOf(filename)}
        bands={bands}
        marks={marks}
        focus={rangesOfRecord(asset, subject, state)[0] ?? followed}
        onPoint={(offset) =>
          setPointedName(offset === null ? null : (segmentAt(asset, offset)?.name ?? null))
        }
        onChoose={segments.length > 0 ? (offset) => select(selectionAt(asset, offset, state)) : undefined}
      />
      <Footnote
        title={helper?.title ?? (explained && shortName(explained.name))}
        action={followed?.kind === "module" && <Button onClick={onCompare}>See its source</Button>}
      >
        {helper ? (
          <Sentence text={helper.text} />
        ) : explained ? (
          "A module’s code, after its rewrites."
        ) : (
          remark
        )}
      </Footnote>
    </>
  );
}
