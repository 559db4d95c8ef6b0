import type { ReactElement } from "react";
import { GLASSPACK, phraseFor } from "../../project/bundler-choice.ts";
import { useProject } from "../../state/project/store.ts";
import { startShrinking } from "../../state/search.ts";
import { SearchForm, useOwnSearch } from "./SearchForm.tsx";

export function ShrinkView(): ReactElement {
  const bundler = useProject((project) => project.bundler ?? GLASSPACK);
  return (
    <SearchForm
      intro={`Takes away files, statements and options for as long as ${phraseFor(bundler)} shows the same symptom. The smallest project found, even if you stop early, opens as a new one.`}
      label="What must stay true"
      action="Start"
      onSubmit={(condition) => void startShrinking(condition)}
      search={useOwnSearch("shrink")}
    />
  );
}
