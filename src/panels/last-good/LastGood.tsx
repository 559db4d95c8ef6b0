import { History } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { useShownMoment } from "./use-last-good.ts";
import "./last-good.css";

const WORDS = {
  all: "This build failed. Shown here is the earlier build, the last that worked.",
  some: "This build is broken. What is dimmed is from the earlier build.",
};

/** Round a panel, it says when that shows an earlier build. */
export function LastGood({ children }: { readonly children: ReactNode }): ReactElement {
  const { earlier } = useShownMoment();
  return (
    <div className="pane" data-earlier={earlier}>
      {earlier && (
        <p className="last-good">
          <History aria-hidden />
          {WORDS[earlier]}
        </p>
      )}
      {children}
    </div>
  );
}
