import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { InputFiles } from "../files/input-files.ts";
import type { CompilerOptions } from "../options/compiler-options.ts";
import type { RecordStep } from "./steps.ts";

/** What every phase of a build is given. */
export interface Build {
  readonly options: CompilerOptions;
  readonly files: InputFiles;
  readonly record: RecordStep;
  readonly report: (diagnostic: Diagnostic) => void;
}
