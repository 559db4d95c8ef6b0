import { useProject } from "../project/store.ts";
import { type Build, useBuild } from "../worker/store.ts";

/** The build of the open project as it is now; null while that is still on its way. */
export function currentBuild(): Build | null {
  const { build, building } = useBuild.getState();
  const { opened, files } = useProject.getState();
  return !building && build?.opened === opened && build.files === files ? build : null;
}
