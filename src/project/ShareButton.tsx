import { Share2 } from "lucide-react";
import { lazy, type ReactElement, Suspense, useState } from "react";
import { Button } from "../app/controls/Button.tsx";
import { share, type Shared } from "./share/share.ts";

const ShareDialog = lazy(async () => ({ default: (await import("./share/ShareDialog.tsx")).ShareDialog }));

export function ShareButton(): ReactElement {
  const [shared, setShared] = useState<Shared | null>(null);
  return (
    <>
      <Button variant="primary" icon={Share2} onClick={() => void share().then(setShared)}>
        Share
      </Button>
      <Suspense>{shared && <ShareDialog shared={shared} onClose={() => setShared(null)} />}</Suspense>
    </>
  );
}
