import { isJsonObject, type JsonObject } from "../../json.ts";
import { foreignFile, type ForeignProject, listOf } from "./foreign-project.ts";

const CONFIG = "rspack.config.js";

/** Entries and options are in the config, which Glasspack reads too. It warns of each option that it lacks. */
export function readRspack(json: JsonObject): ForeignProject {
  const files = listOf(json.inputFiles, isJsonObject).map(({ filename, text }) =>
    foreignFile(filename, text, false),
  );
  const config = files.find(({ path }) => path === CONFIG)?.text ?? "";
  const lost = [...new Set(config.match(/\bBrowser(?:HttpImportEsm|Require)Plugin\b/g))].map(
    (plugin) =>
      `${plugin}: only Rspack's playground has it. Take it out of ${CONFIG}, and add what it would fetch under Packages.`,
  );
  return {
    source: "Rspack",
    // The playground gives the same Rspack under both names.
    files: files.map((file) =>
      file.path === CONFIG
        ? { ...file, text: config.replace(/(["'])@rspack\/browser\1/g, "$1@rspack/core$1") }
        : file,
    ),
    options: {},
    dropped: [],
    own: { name: "rspack", version: json.rspackVersion, lost },
  };
}
