// What the steps of the project's own bundler mean. Each is a call of `report`, or a file that it returned.

import type { Step, StepOf } from "../../../core/model/steps.ts";
import { bytes, code, count, named, type Words } from "../../state/timeline/phrases.ts";

export function ownWords({ hook, module = "", shows }: StepOf<"hook">): Words {
  const shown = <Kind extends Step["kind"]>(kind: Kind): StepOf<Kind>[] =>
    shows.filter((step): step is StepOf<Kind> => step.kind === kind);
  const [[found], [edge], [written]] = [shown("find-import"), shown("add-edge"), shown("write")];

  if (found) {
    const { request, kind, imported, local, exported } = found.record;
    const name = local ?? exported ?? imported;
    const what =
      imported === null ? "" : `${code(imported)}${name === imported ? "" : ` as ${code(name!)}`} from `;
    return {
      what: `The bundler finds that ${named(module)} asks for ${what}${code(request)}${kind === "dynamic" ? ", lazily" : ""}.`,
      why: "An import record is what a module asks for, as it is written.",
    };
  }
  if (edge) {
    const isNew = shown("add-module").some((step) => step.module === edge.target);
    return {
      what: `The bundler follows ${edge.request ? code(edge.request) : "an import"} from ${named(module)} to ${named(edge.target)}.`,
      why: isNew
        ? "That module is new to the graph, and waits until the bundler reports it."
        : "That module is in the graph already, so only the edge is new.",
    };
  }
  if (written) {
    return {
      what: `The bundler returns ${named(written.filename)}, of ${bytes(written.size)}.`,
      why: "What its default export returns is the output.",
    };
  }
  if (hook === "report.module")
    return {
      what: `The bundler starts on ${named(module)}.`,
      why: "The editor shows the line that reported it.",
    };
  const placed = shown("place-module");
  return {
    what: `The bundler puts ${count(placed.length, "module")} in ${placed[0] ? `the chunk ${named(placed[0].chunk)}` : "a chunk"}.`,
    why: "The modules of a chunk load together.",
  };
}
