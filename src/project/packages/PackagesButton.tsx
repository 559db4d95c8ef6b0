import type { ReactNode } from "react";

export function PackagesButton(): ReactNode {
  return null;
}
