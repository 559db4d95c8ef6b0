import { useProject } from "../state/project/store.ts";
import { useBuild } from "../state/build.ts";
import type { Build } from "../project/build.ts";

/** The build of the open project as it is now; null while that is still on its way. */
export function currentBuild(): Build | null {
  const { build, building } = useBuild.getState();
  const { opened, files } = useProject.getState();
  return !building && build?.opened === opened && build.files === files ? build : null;
}
