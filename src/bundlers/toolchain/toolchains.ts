import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { toBytes } from "../../../core/files/decode.ts";
import { type PublishedChoice, type PublishedName, titleOf } from "../../project/bundler-choice.ts";
import { toFileData } from "../../project/bytes.ts";
import { configFor } from "../../project/configs/config-for.ts";
import { chooseVersions } from "../../project/packages/choose-versions.ts";
import { formatSize } from "../../project/limits.ts";
import {
  type Installation,
  installPackages,
  NeedsRegistry,
  type PackageSources,
  type Progress,
  refuseRegistry,
} from "../../project/packages/install.ts";
import { type Lock, readLock, writeLock } from "../../project/packages/lock-file.ts";
import type { Dependencies } from "../../project/packages/release.ts";
import type { Project, ProjectFiles } from "../../project/project.ts";
import { Refusal } from "../../project/refusal.ts";
import type { FindToolchain, Toolchain } from "../published/toolchain.ts";
import { BUNDLER_PACKAGES, companionTools, namedTools, offeredTools } from "./project-tools.ts";
import { listVersions, newestOf, packagesOf, roughSize, shippedVersion } from "./recipes.ts";
import { bundlerMissing, bundlerTooOld, toolchainFailed, toolsMissing } from "./toolchain-problems.ts";

/** Rspack's WebAssembly alone is past the limit for a project's file. */
const MOST_BYTES = 300 * 1024 * 1024;
/** Enough for a row of Compare each. The rest are unpacked again from the cache. */
const MOST_UNPACKED = 8;

type Exact = Required<PublishedChoice>;
type Install = (bundler: Exact, dependencies: Dependencies) => Promise<ProjectFiles>;

/** Puts toolchains together with the installer. Only a method that is handed `online` sources asks a registry. */
export class Toolchains {
  readonly #offline: PackageSources;
  /** The one that was used longest ago comes first. */
  readonly #unpacked = new Map<string, Promise<ProjectFiles>>();

  /** `offline` are the site and the cache, with a registry that throws `NeedsRegistry`. */
  constructor(offline: PackageSources) {
    this.#offline = offline;
  }

  shipped(name: PublishedName): string | undefined {
    return shippedVersion(name, this.#offline.packed);
  }

  /** What a choice without a version means: the one that the site ships, or the newest that was last heard of. */
  async defaultVersion(name: PublishedName): Promise<string | undefined> {
    return this.shipped(name) ?? this.#recall(`newest ${name}`);
  }

  readonly find: FindToolchain = async (choice, project) => {
    const version = choice.version ?? (await this.defaultVersion(choice.name));
    if (version === undefined) return bundlerMissing(choice, roughSize(choice));
    const bundler = { name: choice.name, version };
    try {
      return await assemble(bundler, project, (_, dependencies) => this.#unpack(bundler, dependencies));
    } catch (error) {
      return error instanceof NeedsRegistry
        ? this.#whatIsMissing(bundler, project)
        : toolchainFailed(bundler, error);
    }
  };

  /** Those that can be downloaded, oldest first. */
  async versions(name: PublishedName, online: PackageSources): Promise<string[]> {
    const versions = await listVersions(name, online.registry());
    const newest = newestOf(versions);
    if (!newest)
      throw new Refusal(
        "unsupported",
        `The registry has no version of ${titleOf({ name })} that runs in a page.`,
      );
    await this.#remember(`newest ${name}`, newest);
    return versions;
  }

  /** Fetches what `find` lacks, and gives the exact version. It rejects if that fails, or is cancelled. */
  async download(
    choice: PublishedChoice,
    project: Project,
    online: PackageSources,
    report?: (progress: Progress) => void,
  ): Promise<Exact> {
    const { name } = choice;
    const version = choice.version ?? this.shipped(name) ?? newestOf(await this.versions(name, online))!;
    const found = await assemble({ name, version }, project, async (bundler, dependencies) => {
      const { files, lock } = await this.#install(bundler, dependencies, online, report);
      await this.#remember(
        lockKeyOf(bundler),
        writeLock(new Map([...(await this.#lockOf(bundler)), ...lock])),
      );
      this.#keep(keyOf(dependencies), Promise.resolve(files));
      return files;
    });
    if (!("files" in found)) throw new Refusal("unsupported", found.message);
    return found.bundler;
  }

  #unpack(bundler: Exact, dependencies: Dependencies): Promise<ProjectFiles> {
    const key = keyOf(dependencies);
    const files =
      this.#unpacked.get(key) ??
      this.#install(bundler, dependencies, this.#offline).then((done) => done.files);
    this.#keep(key, files);
    files.catch(() => this.#unpacked.get(key) === files && this.#unpacked.delete(key));
    return files;
  }

  #keep(key: string, files: Promise<ProjectFiles>): void {
    this.#unpacked.delete(key);
    if (this.#unpacked.set(key, files).size > MOST_UNPACKED)
      this.#unpacked.delete([...this.#unpacked.keys()][0]!);
  }

  async #install(
    bundler: Exact,
    dependencies: Dependencies,
    sources: PackageSources,
    report?: (progress: Progress) => void,
  ): Promise<Installation> {
    let total = 0;
    function add(_path: string, bytes: number): void {
      if ((total += bytes) <= MOST_BYTES) return;
      throw new Refusal(
        "limit",
        `With its plugins it is too large: the limit is ${formatSize(MOST_BYTES)}, unpacked.`,
      );
    }
    const present = providedBeside(dependencies);
    return installPackages(
      { dependencies, present, lock: await this.#lockOf(bundler), budget: { add } },
      sources,
      report,
    );
  }

  /** It goes by what has been chosen, and unpacks nothing: it is asked again at every edit. */
  async #whatIsMissing(bundler: Exact, project: Project): Promise<Diagnostic> {
    const known = { lock: await this.#lockOf(bundler), packed: this.#offline.packed, find: refuseRegistry };
    const lacks = (dependencies: Dependencies): Promise<boolean> =>
      chooseVersions(dependencies, providedBeside(dependencies), known).then(
        () => false,
        () => true,
      );
    const { tools } = planFor(bundler, project);
    if (tools.size === 0 || (await lacks(packagesOf(bundler)!)))
      return bundlerMissing(bundler, roughSize(bundler));
    const lacking = await Promise.all([...tools].map((tool) => lacks(new Map([tool]))));
    return toolsMissing(
      bundler,
      [...tools.keys()].filter((_, index) => lacking[index] || !lacking.includes(true)),
    );
  }

  /** What downloads for this version have chosen. A project's own lock file has no say: it may be a stranger's. */
  async #lockOf(bundler: Exact): Promise<Lock> {
    return readLock(await this.#recall(lockKeyOf(bundler)));
  }

  async #recall(key: string): Promise<string | undefined> {
    const bytes = await this.#offline.cache.get(key);
    return bytes && String(toFileData(bytes));
  }

  #remember(key: string, text: string): Promise<void> {
    return this.#offline.cache.set(key, toBytes(text));
  }
}

/** The adapter hands the bundler to a plugin that has it as a peer. */
function providedBeside(dependencies: Dependencies): Set<string> {
  return new Set([...BUNDLER_PACKAGES].filter((name) => !dependencies.has(name)));
}

function lockKeyOf({ name, version }: Exact): string {
  return `lock ${name}@${version}`;
}

function keyOf(dependencies: Dependencies): string {
  return JSON.stringify([...dependencies].sort());
}

interface Plan extends Pick<Toolchain, "config"> {
  readonly offered: Dependencies;
  /** The plugins and loaders to install beside the bundler. */
  readonly tools: Dependencies;
}

function planFor(bundler: Exact, project: Project & { readonly packages?: ProjectFiles }): Plan {
  const config = configFor(bundler, project);
  const isPresent = (name: string): boolean =>
    [project.files, project.packages].some((files) => files?.has(`node_modules/${name}/package.json`));
  const offered = offeredTools(project.files, isPresent);
  const needs = [...config.needs].filter(([name]) => !isPresent(name));
  // The project's own range for a plugin wins, as it does in its zip.
  const ranged = needs.map(([name, range]) => [name, offered.get(name) ?? range] as const);
  return { config, offered, tools: new Map([...ranged, ...namedTools(offered, project, config.path)]) };
}

async function assemble(bundler: Exact, project: Project, install: Install): Promise<Toolchain | Diagnostic> {
  const own = packagesOf(bundler);
  if (!own) return bundlerTooOld(bundler);
  const { config, offered, tools } = planFor(bundler, project);
  const files = await install(bundler, new Map([...own, ...tools]));
  const companions = companionTools(offered, tools, files);
  if (companions.size === 0) return { bundler, config, files };
  return { bundler, config, files: await install(bundler, new Map([...own, ...tools, ...companions])) };
}
