import { Package, TriangleAlert } from "lucide-react";
import { lazy, type ReactElement, Suspense } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { usePackages } from "../../state/packages/store.ts";

const PackagesDialog = lazy(async () => ({ default: (await import("./PackagesDialog.tsx")).PackagesDialog }));

export function PackagesButton(): ReactElement {
  const isMissing = usePackages(({ status }) => status === "missing");
  const isOpen = usePackages(({ dialogOpen }) => dialogOpen);
  return (
    <>
      <Button
        variant="quiet"
        icon={isMissing ? TriangleAlert : Package}
        title={isMissing ? "Some npm packages are not installed" : "npm packages"}
        onClick={() => usePackages.setState({ dialogOpen: true })}
      >
        Packages
      </Button>
      <Suspense>
        {isOpen && <PackagesDialog onClose={() => usePackages.setState({ dialogOpen: false })} />}
      </Suspense>
    </>
  );
}
