import type { Problem } from "./diagnostic.ts";

export function assetOutsideOutput(filename: string): Problem {
  return {
    code: "ASSET_OUTSIDE_OUTPUT",
    message: `The asset ${JSON.stringify(filename)} would be written outside output.path, so nothing was written.`,
  };
}

export function assetOverwritesSource(file: string): Problem {
  return {
    code: "ASSET_OVERWRITES_SOURCE",
    message: `The output would overwrite ${file}, which this build reads, so nothing was written.`,
    help: "Change output.path or output.filename.",
  };
}

export function cleanWouldRemoveSources(file: string): Problem {
  return {
    code: "CLEAN_REFUSED",
    message: `output.clean was skipped: output.path holds ${file}, which this build reads.`,
  };
}

export function writeFailed(path: string, error: unknown): Problem {
  return { code: "WRITE_FAILED", message: `Cannot write ${path}: ${(error as Error).message}` };
}
