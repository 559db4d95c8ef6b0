import { scriptOf } from "../../model/module.ts";
import type { CodegenModule } from "../generate/codegen-module.ts";
import type { AssetText } from "../render/asset-text.ts";

/** `opening`, such as "function (require) {", then the module's code, then "}". */
export function writeWrapped(text: AssetText, opening: string, { module, code }: CodegenModule): void {
  // Its last line may be a comment. And it is never indented, which would change its template literals.
  const close = code.endsWith("\n") ? "}" : "\n}";
  // Under "type": "module" Node makes all of the bundle strict. Only an indirect eval gets out of that.
  if (scriptOf(module)?.sloppy) text.add(`(0, eval)(${JSON.stringify(`(${opening}\n${code}${close})`)})`);
  else text.add(`${opening}\n`).addSegment("module", module.id, code).add(close);
}

/** A string literal of `code` and then `tail`, in which the part that is `code` is the module's segment. */
export function writeAsString(text: AssetText, moduleId: string, code: string, tail: string = ""): void {
  const escape = (part: string): string => JSON.stringify(part).slice(1, -1);
  text
    .add('"')
    .addSegment("module", moduleId, escape(code))
    .add(`${escape(tail)}"`);
}
