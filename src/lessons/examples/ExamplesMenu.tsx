import { Shapes } from "lucide-react";
import type { ReactElement } from "react";
import { Menu, type MenuItem } from "../../ui/controls/Menu.tsx";
import { EXAMPLES, openExample } from "../../state/project/examples.ts";
import "./examples.css";

const ITEMS = EXAMPLES.flatMap(({ slug, title, blurb, group }, index): MenuItem[] => [
  ...(group === EXAMPLES[index - 1]?.group ? [] : [{ heading: group }]),
  { label: title, description: blurb, run: () => void openExample(slug) },
]);

export function ExamplesMenu(): ReactElement {
  return <Menu label="Examples" icon={Shapes} items={ITEMS} className="examples-menu" />;
}
