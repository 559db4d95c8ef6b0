import type { FileData } from "../../project/project.ts";
import { useProject } from "../project/store.ts";
import { LOCK_FILE } from "../../project/packages/lock-file-name.ts";
import { usePackages } from "./store.ts";

const TYPING_PAUSE_MS = 400;

/** Keeps node_modules in line with package.json. The installer loads only for a project that needs it. */
export function startPackages(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  function check(isNewProject: boolean): void {
    clearTimeout(timer);
    const hasDependencies = mayHaveDependencies(useProject.getState().files.get("package.json"));
    if (isNewProject) {
      const status = hasDependencies ? "loading" : "ready";
      usePackages.setState({ status, progress: null, problem: null, installed: [] });
    }
    const { status, installed } = usePackages.getState();
    if (hasDependencies || status !== "ready" || installed.length > 0) {
      timer = setTimeout(runInstaller, isNewProject ? 0 : TYPING_PAUSE_MS);
    }
  }

  check(true);
  useProject.subscribe(({ opened, files }, before) => {
    const isEdited = ["package.json", LOCK_FILE].some((path) => files.get(path) !== before.files.get(path));
    if (opened !== before.opened || isEdited) check(opened !== before.opened);
  });
}

function mayHaveDependencies(packageJson: FileData | undefined): boolean {
  return typeof packageJson === "string" ? packageJson.includes('"dependencies"') : packageJson !== undefined;
}

async function runInstaller(): Promise<void> {
  try {
    await (await import("./installer.ts")).installWithoutRegistry();
  } catch {
    usePackages.setState({
      status: "missing",
      problem: "The installer could not be loaded. Are you offline?",
    });
  }
}
