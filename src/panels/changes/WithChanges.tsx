import { ChevronDown, ChevronUp, Pin } from "lucide-react";
import { Suspense, useEffect, type ReactElement, type ReactNode } from "react";
import { useBuild } from "../../state/build.ts";
import { isBroken, useChanges } from "../../state/changes.ts";
import { isEmbedded } from "../../state/embed.ts";
import { useView } from "../../state/view.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { lazyComponent } from "../../ui/lazy-component.ts";
import "./changes-bar.css";

const Headline = lazyComponent(() => import("./Headline.tsx"), "Headline");
const ChangesView = lazyComponent(() => import("./ChangesView.tsx"), "ChangesView");

const setOpen = (open: boolean): void => useChanges.setState({ open });

/** A panel, with a line under it that says what the last change did. The detail opens over the panel. */
export function WithChanges({ children }: { readonly children: ReactNode }): ReactElement {
  const open = useChanges((changes) => changes.open);
  // Whoever turns to a panel, or starts a walk, wants to see it.
  useEffect(
    () =>
      useView.subscribe(({ panel, step }, before) => {
        if (panel !== before.panel || (step !== null && before.step === null)) setOpen(false);
      }),
    [],
  );
  return (
    <>
      <div className="changes-stack">
        <div className="changes-under" inert={open}>
          {children}
        </div>
        {open && (
          <section className="changes-over" aria-label="What changed">
            <Boundary name="The comparison">
              <ChangesView />
            </Boundary>
          </section>
        )}
      </div>
      <Boundary name="The summary of changes">
        <ChangesBar />
      </Boundary>
    </>
  );
}

function ChangesBar(): ReactElement | null {
  const { now, before, pinned, open } = useChanges();
  const broken = useBuild(isBroken);
  const base = pinned ?? before;
  const Chevron = open ? ChevronDown : ChevronUp;
  if (isEmbedded && !base) return null;
  return (
    <div className="changes-bar">
      <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Chevron aria-hidden />
        <strong>What changed?</strong>{" "}
        <span className="truncate">
          {pinned ? "Since the pin: " : base && broken && "Before the error: "}
          {base && now ? (
            <Suspense>
              <Headline before={base} after={now} />
            </Suspense>
          ) : (
            "Nothing yet"
          )}
        </span>
      </button>
      <IconButton
        icon={Pin}
        label="Pin this build"
        title={
          pinned
            ? "Unpin, and compare with the build before"
            : "Pin this build, to compare later ones with it"
        }
        aria-pressed={pinned !== null}
        disabled={now === null}
        onClick={() => useChanges.setState({ pinned: pinned ? null : now })}
      />
    </div>
  );
}
