import { useMemo, useState, type ReactElement } from "react";
import { baseName } from "../../../core/files/paths.ts";
import type { ModuleState } from "../../../core/trace/state.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { CodePair } from "../../ui/code/CodePair.tsx";
import { languageOf, type Language } from "../../ui/code/highlight.ts";
import { changedLines } from "../../ui/code/changed-lines.ts";

type Stage = ModuleState["stages"][number];

function nameOf(stage: Stage): string {
  if (stage.kind === "transform")
    return stage.by.map((by) => (by === "jsx" ? "JSX" : "TypeScript")).join(" and ");
  const name = /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(stage.loader)?.[1] ?? baseName(stage.loader);
  return stage.stage === "pitch" ? `${name} (pitch)` : name;
}

/** A module's text before and after each loader and transform. It starts at the latest. */
export function Stages({ module }: { readonly module: ModuleState }): ReactElement {
  const { stages, id } = module;
  const [chosen, setChosen] = useState<{ index: number; of: number } | null>(null);
  const index = chosen?.of === stages.length ? chosen.index : stages.length - 1;
  const stage = stages[index];
  if (!stage)
    return (
      <Empty title="Nothing has changed its text">Loaders, TypeScript and JSX show their work here.</Empty>
    );
  const choices = stages.map((each, at) => ({ value: String(at), label: `${at + 1}. ${nameOf(each)}` }));
  return (
    <>
      {stages.length > 1 && (
        <div className="toolbar records-stages">
          <Segmented
            label="Stage"
            choices={choices}
            value={String(index)}
            onChange={(value) => setChosen({ index: Number(value), of: stages.length })}
          />
        </div>
      )}
      {stage.before === null && stage.after === null ? (
        <Empty title={`${nameOf(stage)} returned nothing`}>So the chain goes on to the next loader.</Empty>
      ) : (
        <Change stage={stage} language={languageOf(id)} />
      )}
    </>
  );
}

function Change({ stage, language }: { readonly stage: Stage; readonly language: Language }): ReactElement {
  const before = stage.before ?? "";
  const after = stage.after ?? "";
  const [removed, added] = useMemo(
    () => [changedLines(before, after), changedLines(after, before)],
    [before, after],
  );
  const left = stage.before === null ? "The file was not read" : `Before ${nameOf(stage)}`;
  return (
    <CodePair
      left={{
        label: left,
        code: before,
        language,
        marks: removed.map((range) => ({ ...range, tone: "removed" })),
      }}
      right={{
        label: `After ${nameOf(stage)}`,
        code: after,
        language: /\b(export|module\.exports)\b/.test(after) ? "javascript" : language,
        marks: added.map((range) => ({ ...range, tone: "changed" })),
      }}
    />
  );
}
