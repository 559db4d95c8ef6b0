import { LineIndex } from "../files/place.ts";
import { SourceError } from "../syntax/parse.ts";
import { newStart } from "./edits.ts";
import { settingsFor } from "./settings.ts";
import { parseLanguages } from "./translate.ts";
import { Translator } from "./translator.ts";

/** JavaScript for a config, a loader or a plugin. No map goes with it, so statements keep their lines for error stacks. */
export function toRunnable(text: string, file: string): string {
  const given = { file, type: "javascript/auto", isTypeScript: true, hasJsx: file.endsWith("x") } as const;
  const settings = settingsFor(given, { module: "preserve" }, false);
  const written = new LineIndex(text);
  let translator: Translator;
  try {
    translator = new Translator(text, parseLanguages(text, settings), settings).translate();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw Object.assign(new SyntaxError(error.message), { loc: written.positionOf(error.range.start) });
  }

  const edited = translator.edits.apply();
  const now = new LineIndex(edited.code);
  let [code, position, added] = ["", 0, 0];
  for (const { type, start } of translator.nodes) {
    const at = /(?:Statement|Declaration|ObjectProperty)$/.test(type) ? newStart(edited, start!) : -1;
    const lost = at < position ? 0 : written.positionOf(start!).line - now.positionOf(at).line - added;
    if (lost <= 0) continue;
    code += edited.code.slice(position, at) + "\n".repeat(lost);
    [position, added] = [at, added + lost];
  }
  return code + edited.code.slice(position);
}
