import type { ReactElement } from "react";
import { CoreSource, type CoreSourceProps } from "../../ui/code/CoreSource.tsx";

export function SourceDialog(props: Omit<CoreSourceProps, "children">): ReactElement {
  return (
    <CoreSource {...props}>
      This is the source of the compiler that has just built your project. The marked function took the step.
    </CoreSource>
  );
}
