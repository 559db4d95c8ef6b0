import type { Module } from "../../model/module.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import { nameChunkFile } from "../render/chunk-filenames.ts";
import { pathToRoot } from "../render/filenames.ts";
import type { Sealing } from "../sealing.ts";
import type { CodegenPlan, Rewrite } from "./codegen-module.ts";

export type CssModule = Extract<Module, { format: "css" }>;

/** Each `@import` goes, as its sheet is put before this one. Each `url()` points from the emitted file to its asset. */
export function planStylesheet(module: CssModule, place: Chunk | string, sealing: Sealing): CodegenPlan {
  const { publicPath } = sealing.options.output;
  // A relative publicPath starts from the page, and a stylesheet's URLs do not.
  const isAbsolute = /^(?:\/|[a-z]+:)/i.test(publicPath);
  const filename = typeof place === "string" ? place : nameChunkFile(place, "styles", sealing).filename;
  const root = isAbsolute ? publicPath : pathToRoot(filename);
  const { remoteImports, charsets, leadingLayers } = module.stylesheet;

  const rewrites: Rewrite[] = [...remoteImports, ...charsets, ...leadingLayers].map((range) => ({
    ...range,
    text: "",
    why: "import",
  }));
  module.records.forEach(({ kind, range, requestRange }, record) => {
    const address = sealing.addresses.get(sealing.graph.targetOf(module, record)!);
    if (kind === "css-import") rewrites.push({ ...range, text: "", why: "import", record });
    else if (address) {
      const text = JSON.stringify("inline" in address ? address.inline : root + address.file);
      rewrites.push({ ...requestRange, text, why: "url", record });
    }
  });
  rewrites.sort((a, b) => a.start - b.start);
  return {
    key: rewrites.map(({ text }) => text).join(),
    parameters: [],
    helpers: new Set(),
    rewrite: () => rewrites,
  };
}
