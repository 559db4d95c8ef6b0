import { useMemo, useState, type ReactElement } from "react";
import { LineIndex } from "../../../core/files/place.ts";
import type { SourceMap } from "../../../core/files/source-map.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { reveal } from "../../state/view.ts";
import { count } from "../../state/timeline/phrases.ts";
import type { Attention } from "../attention.ts";
import { CodePair } from "../../ui/code/CodePair.tsx";
import type { CodeViewProps } from "../../ui/code/CodeView.tsx";
import { languageOf } from "../../ui/code/highlight.ts";
import { contains, type CodeMark } from "../../ui/code/marks.ts";
import { Picker } from "../picker/Picker.tsx";
import { firstModule } from "../subject.ts";
import { useFollowed } from "../use-followed.ts";
import { Footnote } from "./Footnote.tsx";
import { MapReader, type Mapping } from "./mappings.ts";

interface MapViewProps {
  readonly filename: string;
  readonly code: string;
  readonly map: SourceMap;
  readonly attention: Attention;
}

interface Spot {
  readonly side: keyof Mapping;
  readonly offset: number;
}

/** A source beside the emitted file. Pointing at either finds the same place in the other. */
export function MapView({
  filename,
  code,
  map,
  attention: { build, state, subjects },
}: MapViewProps): ReactElement {
  const reader = useMemo(() => new MapReader(map, code), [map, code]);
  const wanted = map.sources.indexOf(
    state.modules.get(firstModule(subjects, state.modules) ?? "")?.file ?? "",
  );
  // webpack lists its runtime first.
  const firstOwn = map.sources.findIndex((name) => build?.files.has(name ?? ""));
  const [chosen, setSource] = useFollowed(wanted < 0 ? null : wanted, firstOwn);
  const source = Math.max(0, Math.min(chosen, map.sources.length - 1));
  const file = map.sources[source] ?? "";
  const saved = build?.files.get(file);
  const content = map.sourcesContent?.[source] ?? (typeof saved === "string" ? saved : "");
  const mappings = useMemo(() => reader.mappingsOf(source, content), [reader, source, content]);
  const [pointed, setPointed] = useState<Spot | null>(null);
  const [pinned, setPinned] = useState<Spot | null>(null);

  const at = (spot: Spot | null): Mapping | undefined =>
    spot ? mappings.find((mapping) => contains(mapping[spot.side], spot.offset)) : undefined;
  const spot = at(pointed) ? pointed : pinned;
  const found = at(spot);
  const pinnedPlace = at(pinned)?.original;
  const plainMarks = useMemo(() => {
    const marksOf = (side: keyof Mapping): CodeMark[] =>
      mappings.map((mapping) => ({ ...mapping[side], tone: "mapped" }));
    return { original: marksOf("original"), generated: marksOf("generated") };
  }, [mappings]);

  const sideOf = (side: keyof Mapping): Pick<CodeViewProps, "marks" | "focus" | "onPoint" | "onChoose"> => ({
    marks: found ? [...plainMarks[side], { ...found[side], tone: "selected" }] : plainMarks[side],
    focus: pointed?.side === side ? null : (found?.[side] ?? (pointed ? null : mappings[0]?.[side])),
    onPoint: (offset) => setPointed(offset === null ? null : { side, offset }),
    onChoose(offset) {
      const owner = side === "generated" ? reader.sourceAt(offset) : source;
      if (owner >= 0) setSource(owner);
      setPinned({ side, offset });
    },
  });
  const indexes = useMemo(
    () => ({ original: new LineIndex(content), generated: new LineIndex(code) }),
    [content, code],
  );
  const position = (mapping: Mapping, side: keyof Mapping): string => {
    const { line, column } = indexes[side].positionOf(mapping[side].start);
    return `${side === "original" ? file : filename}:${line}:${column}`;
  };

  return (
    <>
      <div className="toolbar">
        <Picker
          label="Source"
          shown={file}
          choices={() =>
            map.sources.map((name, index) => ({ value: String(index), label: name ?? "(unnamed)" }))
          }
          onChoose={(value) => {
            setSource(Number(value));
            setPinned(null);
          }}
        />
        <span className="muted">{count(mappings.length, "mapping")}</span>
      </div>
      <CodePair
        left={{
          label: `Original: ${file}`,
          code: content,
          language: languageOf(file),
          ...sideOf("original"),
        }}
        right={{
          label: `Generated: ${filename}`,
          code,
          language: languageOf(filename),
          ...sideOf("generated"),
        }}
      />
      <Footnote
        action={
          pinnedPlace && <Button onClick={() => reveal({ file, ...pinnedPlace })}>Show in the editor</Button>
        }
      >
        {found
          ? `${position(found, "generated")} comes from ${position(found, "original")}`
          : "Each tick starts a mapping. Point at either side to find it in the other; choose generated code to open its source."}
      </Footnote>
    </>
  );
}
