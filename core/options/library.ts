import { isRecord, type Option } from "./option.ts";

export const LIBRARY_TYPES = ["module", "commonjs2", "umd", "var"] as const;

/** How an entry offers its exports. In any name, "[name]" stands for the entry's. */
export interface LibraryOptions {
  readonly type: (typeof LIBRARY_TYPES)[number];
  /** Where the exports go: ["Shop", "cart"] is `Shop.cart`. Empty for no name. */
  readonly name: readonly string[];
  /** The part of the exports that is offered: ["default"]. Empty for all. */
  readonly export: readonly string[];
  /** For "umd": its name on a CommonJS `exports` that has no `module`, and the name given to AMD's `define`. */
  readonly commonjs: string | null;
  readonly amd: string | null;
}

type Fields = Record<"module" | "library" | "libraryTarget" | "libraryExport" | "umdNamedDefine", Option>;

/** `output.module` and `output.library`, each of which gives the other its default. */
export function readFormat(
  output: Fields,
  outputModule: boolean | undefined,
): { module: boolean; library: LibraryOptions | null } {
  const module = output.module.boolean();
  if (!output.library.isSet && !output.libraryTarget.isSet)
    return { module: module ?? outputModule ?? false, library: null };

  const isLong = isRecord(output.library.value) && !isUmdNames(output.library.value);
  const long = isLong ? output.library.fields(["name", "type", "export", "umdNamedDefine"]) : undefined;
  const either = (own: Option | undefined, older: Option): Option => (own?.isSet ? own : older);

  const typeOption = either(long?.type, output.libraryTarget);
  const type = typeOption.oneOf(LIBRARY_TYPES) ?? ((module ?? outputModule) ? "module" : "var");
  if (module === (type !== "module")) output.module.reject(`${!module} for a library of type "${type}"`);

  const nameOption = long?.name ?? output.library;
  const umd = isRecord(nameOption.value) ? nameOption.fields(["root", "commonjs", "amd"]) : undefined;
  const name = readPath(umd?.root ?? nameOption);
  if (type === "module" && nameOption.isSet) nameOption.lack("it was ignored: an ES module has no name");
  if (
    type === "var" &&
    !/^(?:[\p{ID_Start}$_]|\[name\])(?:[\p{ID_Continue}$]|\[name\])*$/u.test(name[0] ?? "")
  )
    nameOption.require('the name of a variable, for a library of type "var"');

  const isDefineNamed = either(long?.umdNamedDefine, output.umdNamedDefine).boolean();
  const library = {
    type,
    name: type === "module" ? [] : name,
    export: readPath(either(long?.export, output.libraryExport)),
    commonjs: umd?.commonjs.string() ?? name[0] ?? null,
    amd: isDefineNamed ? (umd?.amd.string() ?? name[0] ?? null) : null,
  };
  return { module: type === "module", library };
}

export function libraryNameOf(entry: string, { name }: LibraryOptions): string[] {
  return name.map((part) => part.replaceAll("[name]", () => entry));
}

function isUmdNames(value: Record<string, unknown>): boolean {
  return "root" in value || "commonjs" in value || "amd" in value;
}

function readPath(option: Option): string[] {
  return option.items().flatMap((item) => item.string() ?? []);
}
