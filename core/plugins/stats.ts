import { messageOf } from "../diagnostics/extensions-problems.ts";
import { byteLength } from "../files/decode.ts";
import type { CompilationView } from "./compilation-view.ts";

/** What the `done` hook gets. */
export class Stats {
  readonly compilation: CompilationView;
  readonly startTime: number;
  readonly endTime = Date.now();

  constructor(compilation: CompilationView, startTime: number) {
    this.compilation = compilation;
    this.startTime = startTime;
  }

  get hash(): string {
    return this.compilation.hash;
  }

  hasErrors(): boolean {
    return this.compilation.errors.length > 0;
  }

  hasWarnings(): boolean {
    return this.compilation.warnings.length > 0;
  }

  toJson(): object {
    const { chunks, modules, entrypoints, namedChunks, errors, warnings, outputOptions, chunkGraph } =
      this.compilation;
    return {
      hash: this.hash,
      time: this.endTime - this.startTime,
      outputPath: outputOptions?.path,
      publicPath: outputOptions?.publicPath,
      assets: this.#assets(),
      assetsByChunkName: Object.fromEntries(
        [...namedChunks].map(([name, chunk]) => [name, [...chunk.files]]),
      ),
      chunks: [...chunks].map((chunk) => ({
        id: chunk.id,
        names: chunk.name === undefined ? [] : [chunk.name],
        files: [...chunk.files],
        initial: chunk.canBeInitial(),
        entry: chunk.hasRuntime(),
      })),
      modules: [...modules].map((module) => ({
        id: chunkGraph.getModuleId(module),
        identifier: module.identifier(),
        name: module.readableIdentifier(),
        size: module.size(),
      })),
      entrypoints: Object.fromEntries(
        [...entrypoints].map(([name, entry]) => [
          name,
          { name, assets: entry.getFiles().map((file) => ({ name: file })) },
        ]),
      ),
      errors: errors.map((error) => ({ message: messageOf(error) })),
      warnings: warnings.map((warning) => ({ message: messageOf(warning) })),
      errorsCount: errors.length,
      warningsCount: warnings.length,
    };
  }

  toString(): string {
    const { errors, warnings } = this.compilation;
    return [
      ...this.#assets().map(({ name, size }) => `asset ${name} ${size} bytes`),
      ...warnings.map((warning) => `WARNING: ${messageOf(warning)}`),
      ...errors.map((error) => `ERROR: ${messageOf(error)}`),
    ].join("\n");
  }

  #assets(): { name: string; size: number; info: object }[] {
    const assets = this.compilation.getAssets();
    return assets.map(({ name, source, info }) => ({ name, size: byteLength(source.source()), info }));
  }
}
