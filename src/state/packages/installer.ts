import { dismiss } from "../notices.ts";
import type { FileData, ProjectFiles } from "../../project/project.ts";
import { notifyAboutProject } from "../project/notices.ts";
import { changeFiles, useProject, withChanges } from "../project/store.ts";
import { browserSources } from "../../project/packages/browser-sources.ts";
import { highest } from "../../project/packages/choose-versions.ts";
import {
  type Installation,
  installPackages,
  NeedsRegistry,
  type PackageSources,
  type Progress,
  refuseRegistry,
} from "../../project/packages/install.ts";
import { LOCK_FILE } from "../../project/packages/lock-file-name.ts";
import { readLock, writeLock } from "../../project/packages/lock-file.ts";
import { readDependencies, withDependency } from "../../project/packages/package-json.ts";
import { isTag, requirementOf, splitRequirement } from "../../project/packages/release.ts";
import { currentRegistry } from "./registry-setting.ts";
import { usePackages } from "./store.ts";

type PackageJson = FileData | undefined;

/** The open project's packages as they came with it, from a served folder. Installs go on top of them. */
let given = { opened: -1, packages: new Map() as ProjectFiles };
/** The package.json and lock file that the installed packages answer to. */
let settled: { opened: number; packageJson: PackageJson; lock: PackageJson } | undefined;
let running: AbortController | undefined;
let notice: number | undefined;

/** Brings node_modules in line with package.json, if the site and the cache have all that it needs. */
export async function installWithoutRegistry(): Promise<void> {
  const { opened, files } = useProject.getState();
  const isSettled =
    settled?.opened === opened &&
    settled.packageJson === files.get("package.json") &&
    settled.lock === files.get(LOCK_FILE);
  if (!isSettled) await run(false);
}

/** Resolves to whether it worked. */
export function install(): Promise<boolean> {
  return run(true);
}

/** Takes "name" or "name@range". package.json changes only if the install works. */
export function addPackage(text: string): Promise<boolean> {
  return run(true, async (packageJson, sources) => {
    const { name, range } = splitRequirement(text.trim());
    const requirement = requirementOf(name, range);
    if (range !== "" && (range.startsWith("npm:") || !isTag(range)))
      return withDependency(packageJson, name, range);
    const { version } = highest(sources.packed, requirement) ?? (await sources.registry().find(requirement));
    return withDependency(packageJson, name, `^${version}`);
  });
}

export function removePackage(name: string): void {
  changeFiles([
    ["package.json", withDependency(useProject.getState().files.get("package.json"), name, null)],
  ]);
}

export function cancelInstall(): void {
  void run(false);
}

async function run(
  asked: boolean,
  edit?: (packageJson: PackageJson, sources: PackageSources) => Promise<string>,
): Promise<boolean> {
  running?.abort();
  const controller = (running = new AbortController());
  const { opened, files, packages } = useProject.getState();
  if (given.opened !== opened) given = { opened, packages };
  settled = undefined;
  const unsubscribe = useProject.subscribe((now) => now.opened !== opened && controller.abort());

  const before = usePackages.getState().status;
  const isCurrent = (): boolean =>
    !controller.signal.aborted &&
    useProject.getState().files.get("package.json") === files.get("package.json");
  const report = (progress: Progress): void => {
    if (asked && isCurrent()) usePackages.setState({ status: "installing", progress, problem: null });
  };

  try {
    report({ label: "Choosing versions" });
    const sources = browserSources(asked ? currentRegistry : refuseRegistry, controller.signal);
    const packageJson = edit ? await edit(files.get("package.json"), sources) : files.get("package.json");
    const request = {
      dependencies: readDependencies(packageJson),
      lock: readLock(files.get(LOCK_FILE)),
      present: presentPackages(files),
    };
    const installation = await installPackages(request, sources, report);
    if (!isCurrent()) return false;
    // The entries of packages that were not installed here stay, for whoever gets the project without them.
    const lock =
      request.present.size > 0 ? new Map([...request.lock, ...installation.lock]) : installation.lock;
    const keepsLock =
      packageJson === undefined || (installation.lock.size === 0 && lock.size === request.lock.size);
    commit(
      installation,
      packageJson,
      keepsLock ? files.get(LOCK_FILE) : lock.size > 0 ? writeLock(lock) : undefined,
    );
    return true;
  } catch (error) {
    if (!isCurrent()) return false;
    const problem = error instanceof NeedsRegistry ? null : (error as Error).message;
    const status = edit && before === "ready" ? "ready" : "missing";
    usePackages.setState({
      status,
      progress: null,
      problem: problem && asked ? `${problem} Nothing was installed.` : problem,
    });
    if (before === "loading" || problem === null) announce(problem);
    return false;
  } finally {
    unsubscribe();
    // Ends the downloads that a failure left under way.
    controller.abort();
  }
}

function presentPackages(files: ProjectFiles): Set<string> {
  const paths = [...files.keys(), ...given.packages.keys()];
  return new Set(paths.flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(path)?.[1] ?? []));
}

/** Packages, package.json and lock file change as one edit, so that no build sees half of it. */
function commit(
  { files: added, installed }: Installation,
  packageJson: PackageJson,
  lock: PackageJson,
): void {
  const project = useProject.getState();
  settled = { opened: project.opened, packageJson, lock };

  const files = withChanges(project.files, [
    ["package.json", packageJson ?? null],
    [LOCK_FILE, lock ?? null],
  ]);
  const sameFiles =
    project.files.get("package.json") === packageJson && project.files.get(LOCK_FILE) === lock;
  const samePackages = JSON.stringify(installed) === JSON.stringify(usePackages.getState().installed);
  if (!sameFiles || !samePackages) {
    useProject.setState({
      files: sameFiles ? project.files : files,
      packages: samePackages ? project.packages : new Map([...added, ...given.packages]),
    });
  }
  usePackages.setState({ status: "ready", progress: null, problem: null, installed });
  withdrawNotice();
}

function announce(problem: string | null): void {
  withdrawNotice();
  if (usePackages.getState().dialogOpen) return;
  const run = (): void => {
    withdrawNotice();
    usePackages.setState({ dialogOpen: true });
    void install();
  };
  notice = notifyAboutProject(
    problem === null
      ? {
          tone: "warning",
          message: "This project needs npm packages that are not installed.",
          action: { label: "Install", run },
        }
      : { tone: "warning", message: "This project's packages could not be installed.", details: [problem] },
  );
}

function withdrawNotice(): void {
  if (notice !== undefined) dismiss(notice);
  notice = undefined;
}
