import type { ReactElement } from "react";

export function Brand(): ReactElement {
  return (
    <h1 className="brand">
      <img src="./icon.svg" alt="" />
      <span>Glasspack</span>
    </h1>
  );
}
