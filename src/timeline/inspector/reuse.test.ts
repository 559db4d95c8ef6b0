import { expect, test } from "vitest";
import { createProject } from "../../../core/testing/project.ts";
import { stateAt } from "../../../core/trace/state.ts";
import { DIAMOND_AND_CYCLE } from "../../state/timeline/testing/record-timeline.ts";
import { reuseOf } from "./reuse.ts";

test("after an edit, the rebuilt module comes first, with its reason", async () => {
  const { compiler, write } = createProject(DIAMOND_AND_CYCLE, { trace: true });
  expect(reuseOf(stateAt((await compiler.run()).trace)).summary).toBe("5 modules built, 0 reused.");
  write({ "src/right.js": "export const right = 2;" });
  const { summary, rows } = reuseOf(stateAt((await compiler.run()).trace));
  expect(summary).toBe("1 module built, 4 reused.");
  expect(rows.slice(0, 2)).toMatchObject([
    { text: "src/right.js", note: "rebuilt: its file changed" },
    { note: "reused: unchanged" },
  ]);
});
