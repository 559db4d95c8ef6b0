import { X } from "lucide-react";
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import { createPortal } from "react-dom";
import { IconButton } from "./IconButton.tsx";

export interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
  /** Buttons for the bottom row. */
  readonly footer?: ReactNode;
  readonly wide?: boolean;
  /** Hangs from the header and leaves the page usable. A click or the focus elsewhere closes it. */
  readonly light?: boolean;
}

/** A dialog, open for as long as it is mounted. An element with `data-autofocus` takes the focus. */
export function Dialog(props: DialogProps): ReactElement {
  const { title, onClose, children, footer, wide = false, light = false } = props;
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current!;
    if (light) dialog.show();
    else dialog.showModal();
    dialog.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    // Closing gives the focus back to whatever had it.
    return () => dialog.close();
  }, [light]);

  useEffect(() => {
    if (!light) return undefined;
    const leave = ({ target }: Event): void => {
      if (!element.current?.contains(target as Node)) onClose();
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"])
      document.addEventListener(type, leave, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [light, onClose]);

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (light && event.key === "Escape") onClose();
  }

  return createPortal(
    <dialog
      ref={element}
      className={`dialog ${wide ? "dialog-wide" : ""} ${light ? "dialog-light" : ""}`}
      aria-labelledby={titleId}
      tabIndex={light ? -1 : undefined}
      onCancel={(event) => event.target === event.currentTarget && onClose()}
      onMouseDown={(event) => event.target === event.currentTarget && onClose()}
      onKeyDown={onKeyDown}
    >
      <div className="dialog-header">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="dialog-body">{children}</div>
      {footer && <div className="dialog-footer">{footer}</div>}
    </dialog>,
    document.body,
  );
}
