import { Share2 } from "lucide-react";
import { lazy, type ReactElement, Suspense, useEffect, useState } from "react";
import { Button } from "../ui/controls/Button.tsx";
import { share, type Shared } from "./send/share.ts";
import { useProject } from "../state/project/store.ts";

const ShareDialog = lazy(async () => ({ default: (await import("./send/ShareDialog.tsx")).ShareDialog }));

export function ShareButton(): ReactElement {
  const [shared, setShared] = useState<Shared | null>(null);
  // The link on show would be that of the project before.
  useEffect(
    () => useProject.subscribe(({ opened }, before) => opened !== before.opened && setShared(null)),
    [],
  );
  return (
    <>
      <Button variant="primary" icon={Share2} onClick={() => void share().then(setShared)}>
        Share
      </Button>
      <Suspense>{shared && <ShareDialog shared={shared} onClose={() => setShared(null)} />}</Suspense>
    </>
  );
}
