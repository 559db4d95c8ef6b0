import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { extensionOf } from "../../../core/files/paths.ts";
import type { Build } from "../../project/build.ts";
import { GLASSPACK } from "../../project/bundler-choice.ts";
import { LOCK_FILE } from "../../project/packages/lock-file-name.ts";
import { isJsonObject, parseJsonFile } from "../../project/json.ts";
import { settleOpenVersion } from "../../state/bundler/stand-in.ts";
import { notify } from "../../state/notices.ts";
import { usePackages } from "../../state/packages/store.ts";
import { setBundler, useProject } from "../../state/project/store.ts";
import { currentWorkshop } from "../../state/workshop.ts";
import { remember } from "../changes/history.ts";
import { makeChange, partOf, rememberChange } from "../changes/make-change.ts";
import { openFile } from "../open-files.ts";
import { planFix, type PlannedFix } from "./plan-fix.ts";

/** A fix as a button, or as an item of the editor's quick fixes. */
export interface Offer {
  readonly label: string;
  readonly run: () => Promise<void> | void;
}

const NEEDS_WEBPACK = new Set(["NEEDS_WEBPACK", "UNSUPPORTED_PLUGIN_API"]);

export async function offersFor(diagnostic: Diagnostic, build: Build): Promise<Offer[]> {
  if (build.bundler) return borrowOffers(diagnostic, build);
  if (NEEDS_WEBPACK.has(diagnostic.code))
    return [{ label: "Fix: build on real webpack", run: turnToWebpack }];
  return (diagnostic.fixes ?? []).flatMap((fix): Offer | [] => {
    if (fix.kind === "install" && !namesFile(diagnostic))
      return { label: `Fix: install ${fix.name}`, run: () => install(fix.name) };
    const plan = planFix(fix, diagnostic, build);
    return plan ? { label: `Fix: ${plan.words}`, run: () => apply(plan, build) } : [];
  });
}

/** In a style sheet or a page, "logo.png" and "main.js" are missing files, and no packages. */
function namesFile({ file = "", fixes = [] }: Diagnostic): boolean {
  return (
    /\.(css|html?)$/.test(file) &&
    fixes.some((fix) => fix.kind === "create" && !/^(\.css)?$/.test(extensionOf(fix.request)))
  );
}

const secondOpinions = new WeakMap<Build, Promise<Build>>();

/** Another bundler gives only words. So Glasspack builds the same sources, and lends its fixes for that place. */
async function borrowOffers(diagnostic: Diagnostic, build: Build): Promise<Offer[]> {
  const { file, line, severity, code } = diagnostic;
  if (file === undefined || (severity !== "error" && code !== "UNRESOLVED_IMPORT")) return [];
  if (!secondOpinions.has(build)) {
    const { files, options, packages } = build;
    secondOpinions.set(
      build,
      currentWorkshop().bundler("fixes", GLASSPACK).build({ files, options, packages }),
    );
  }
  const own = await secondOpinions.get(build)!;
  const same = own.diagnostics.find(
    (other) => other.fixes && other.file === file && (line ?? other.line) === other.line,
  );
  return same ? offersFor(same, own) : [];
}

function apply({ words, change }: PlannedFix, build: Build): void {
  const { files, options } = useProject.getState();
  const paths = [...change.files.keys()];
  if (options !== build.options || paths.some((path) => files.get(path) !== build.files.get(path)))
    return void notify({
      tone: "info",
      message: "The project has changed. Try again once it has been built.",
    });
  makeChange(`Fixed: ${words}.`, change);
  for (const path of paths) if (!files.has(path)) openFile(path);
}

async function install(name: string): Promise<void> {
  const project = useProject.getState();
  const before = partOf(project, {
    files: new Map([
      ["package.json", null],
      [LOCK_FILE, null],
    ]),
  });
  const manifest = parseJsonFile(project.files.get("package.json") ?? "{}");
  const listed = isJsonObject(manifest) ? [manifest.dependencies, manifest.devDependencies] : [];
  const range = listed
    .filter(isJsonObject)
    .map((ranges) => ranges[name])
    .find((each) => typeof each === "string");

  const installer = await import("../../state/packages/installer.ts").catch(() => null);
  const worked = await installer?.addPackage(range ? `${name}@${range}` : name);
  if (useProject.getState().opened !== project.opened) return;
  if (worked) return rememberChange(`Installed ${name}.`, before);
  notify({ tone: "error", message: usePackages.getState().problem ?? `${name} was not installed.` });
}

function turnToWebpack(): void {
  const before = useProject.getState().bundler ?? GLASSPACK;
  setBundler({ name: "webpack" });
  void settleOpenVersion();
  remember(() => {
    setBundler(before);
    return null;
  }, "The project now builds on webpack.");
}
