import { useBuild } from "../../state/build.ts";
import { type Offer, offersFor } from "../fixes/offers.ts";
import { monaco } from "./api.ts";
import type { ShownFiles } from "./shown-files.ts";

const COMMAND = "glasspack.fix";

/** Offers the fixes of the problems on the cursor's lines. Returns a way to stop. */
export function offerQuickFixes(files: ShownFiles): () => void {
  const command = monaco.editor.registerCommand(COMMAND, (_services, offer: Offer) => offer.run());
  const provider = monaco.languages.registerCodeActionProvider("*", {
    async provideCodeActions(_model, { startLineNumber, endLineNumber }) {
      const { build } = useBuild.getState();
      const document = files.current;
      if (!build || !document?.isAsBuilt(build)) return null;
      const here = build.diagnostics.filter(
        ({ file, line = 1 }) => file === document.path && startLineNumber <= line && line <= endLineNumber,
      );
      const offers = await Promise.all(here.map((diagnostic) => offersFor(diagnostic, build)));
      const actions = offers.flat().map((offer) => ({
        title: offer.label,
        kind: "quickfix",
        command: { id: COMMAND, title: offer.label, arguments: [offer] },
      }));
      return { actions, dispose() {} };
    },
  });
  return () => [command, provider].forEach((each) => each.dispose());
}
