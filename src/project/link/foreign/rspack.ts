import { isJsonObject, type JsonObject } from "../../json.ts";
import { foreignFile, type ForeignProject, listOf } from "./foreign-project.ts";

/** Entries and options are in rspack.config.js, which the build reads. It warns of each option that it lacks. */
export function readRspack(json: JsonObject): ForeignProject {
  const files = listOf(json.inputFiles, isJsonObject).map(({ filename, text }) =>
    foreignFile(filename, text, false),
  );
  return { source: "Rspack", files, options: {}, dropped: [] };
}
