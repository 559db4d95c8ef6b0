import { Share2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../app/controls/Button.tsx";
import { useView } from "../app/view.ts";
import { encodeLink } from "./link/link.ts";
import { useProject } from "./store.ts";

export function ShareButton(): ReactElement {
  const share = (): Promise<void> =>
    navigator.clipboard.writeText(
      encodeLink(location.href, { ...useProject.getState(), view: useView.getState() }),
    );
  return (
    <Button variant="primary" icon={Share2} onClick={share}>
      Share
    </Button>
  );
}
