import { ArrowLeft, Download } from "lucide-react";
import type { ReactElement } from "react";
import { OWN } from "../../project/bundler-choice.ts";
import { withoutLesson } from "../../project/lesson/lesson-files.ts";
import { entryOf } from "../../project/own-bundler/entry.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { useProject } from "../../state/project/store.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { leaveSample } from "./open-sample.ts";

async function download(): Promise<void> {
  const files = withoutLesson(useProject.getState().files);
  const { downloadSources } = await import("../../state/project/download-zips.ts");
  await downloadSources({ name: "my-bundler", files, options: {}, bundler: OWN });
}

/** What a task about the project's own bundler offers besides. */
export function OwnBundlerActions(): ReactElement {
  const usual = useProject(
    ({ files, options }) => options.entry !== undefined && entryOf({ files, options: {} }),
  );
  return (
    <>
      <Button
        icon={Download}
        title="A folder for Node: npm install, then npm run build"
        onClick={() => download().catch((error: unknown) => announceFailure("It was not downloaded.", error))}
      >
        Download
      </Button>
      {usual && (
        <Button icon={ArrowLeft} onClick={leaveSample}>
          Build {usual} again
        </Button>
      )}
    </>
  );
}
