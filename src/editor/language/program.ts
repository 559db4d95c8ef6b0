import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib.js";
import {
  type LanguageService,
  typescript,
} from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import { isTypeScriptFile } from "../../../core/files/paths.ts";
// oxlint-disable-next-line import/default -- Vite makes it
import BUNDLER_TYPES from "../../bundlers/project/bundler.d.ts?raw";
import { Disk } from "./disk.ts";
import { environmentOf } from "./environment.ts";
import { type Settings, settingsOf } from "./settings.ts";

const LIBRARIES = "/node_modules/typescript/lib";
const ENVIRONMENT = "/node_modules/glasspack/environment.d.ts";

/** The open project as TypeScript sees it. Paths are absolute, with the project at the root. */
export class Program {
  readonly disk = new Disk();
  readonly #registry = typescript.createDocumentRegistry(true);
  #current: { readonly service: LanguageService; readonly settings: Settings } | null = null;
  /** Set when requests may lead elsewhere, or the settings have changed. */
  #isOutdated = true;
  #lent: string[] = [];

  constructor() {
    for (const [name, text] of Object.entries(libFileMap)) this.disk.write(`${LIBRARIES}/${name}`, text);
    this.disk.write("/node_modules/glasspack/bundler.d.ts", BUNDLER_TYPES);
  }

  write(path: string, text: string | null): void {
    const cameOrWent = this.disk.write(path, text);
    this.#isOutdated ||= cameOrWent || /(config[^/]*|package)\.json$/.test(path);
    if (this.#lent.includes(path)) this.#lent = this.#lent.filter((other) => other !== path);
  }

  /** Follows each batch of writes. */
  async settle(defined: readonly string[]): Promise<void> {
    const { fileExists, readFile } = this.disk.host;
    this.write(ENVIRONMENT, environmentOf(defined, fileExists("/node_modules/@types/node/package.json")));
    if (!this.#isOutdated) return;

    for (const path of this.#lent.splice(0)) this.disk.write(path, null);
    const majorOf = (text = ""): string | undefined => /"version":\s*"(\d+)/.exec(text)?.[1];
    const react = majorOf(readFile("/node_modules/react/package.json"));
    if (react === undefined || fileExists("/node_modules/@types/react/package.json")) return;
    const { REACT_TYPES } = await import("./react-types.ts");
    if (react !== majorOf(REACT_TYPES["/node_modules/@types/react/package.json"])) return;
    this.#lent = Object.keys(REACT_TYPES).filter((path) => !fileExists(path));
    for (const path of this.#lent) this.disk.write(path, REACT_TYPES[path]!);
  }

  get current(): { readonly service: LanguageService; readonly settings: Settings } {
    if (this.#isOutdated) {
      const before = this.#current;
      this.#current = this.#create();
      this.#isOutdated = false;
      // In this order, the files that both read are parsed once.
      this.#current.service.getProgram();
      before?.service.dispose();
    }
    return this.#current!;
  }

  #create(): { service: LanguageService; settings: Settings } {
    const { disk } = this;
    const scripts = disk.paths.filter(
      (path) => /\.[cm]?[jt]sx?$/.test(path) && !path.includes("/node_modules/"),
    );
    const settings = settingsOf(disk, scripts);
    const { options } = settings;
    const cache = typescript.createModuleResolutionCache("/", (path) => path, options);
    const host = {
      ...disk.host,
      getProjectVersion: () => String(disk.version),
      getCompilationSettings: () => options,
      getScriptFileNames: () => [...scripts, ENVIRONMENT],
      getDefaultLibFileName: () => `${LIBRARIES}/lib.esnext.full.d.ts`,
      getScriptSnapshot: (path: string) =>
        disk.host.fileExists(path)
          ? typescript.ScriptSnapshot.fromString(disk.host.readFile(path)!)
          : undefined,
      resolveModuleNameLiterals: (requests: readonly { text: string }[], importer: string) =>
        requests.map(({ text }) => {
          const found = typescript.resolveModuleName(text, importer, options, disk.host, cache);
          // Types that are guessed from a package's JavaScript are good for completion, but not for finding errors.
          const isGuessed = /\/node_modules\/.*\.[cm]?jsx?$/.test(
            found.resolvedModule?.resolvedFileName ?? "",
          );
          return isGuessed && isTypeScriptFile(importer) ? {} : found;
        }),
    };
    return { service: typescript.createLanguageService(host, this.#registry), settings };
  }
}
