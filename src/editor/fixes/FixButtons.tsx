import { Wrench } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Build } from "../../project/build.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { type Offer, offersFor } from "./offers.ts";

export function FixButtons({
  diagnostic,
  build,
}: {
  readonly diagnostic: Diagnostic;
  readonly build: Build;
}): ReactElement | null {
  const [offers, setOffers] = useState<readonly Offer[]>([]);
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    let wanted = true;
    void offersFor(diagnostic, build).then((found) => wanted && setOffers(found));
    return () => void (wanted = false);
  }, [diagnostic, build]);

  async function run(offer: Offer): Promise<void> {
    if (busy) return;
    setBusy(true);
    await offer.run();
    setBusy(false);
  }

  if (offers.length === 0) return null;
  return (
    <p className="problem-fixes">
      {offers.map((offer) => (
        <Button key={offer.label} icon={Wrench} aria-disabled={busy} onClick={() => run(offer)}>
          {offer.label}
        </Button>
      ))}
      {busy && <span className="muted">Working…</span>}
    </p>
  );
}
