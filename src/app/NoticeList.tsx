import { CircleAlert, Info, TriangleAlert, X } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { Button } from "../ui/controls/Button.tsx";
import { IconButton } from "../ui/controls/IconButton.tsx";
import { dismiss, type Notice, useNotices } from "../state/notices.ts";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
/** Older ones come back into sight as these are dismissed. */
const MOST_SHOWN = 4;
const READING_TIME = 6000;
const ACTING_TIME = 15_000;

export function NoticeList(): ReactElement {
  const notices = useNotices((state) => state.notices);
  const latestError = notices.findLast(({ tone }) => tone === "error");
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.slice(-MOST_SHOWN).map((notice) => (
        <NoticeCard key={notice.id} notice={notice} alerts={notice === latestError} />
      ))}
    </section>
  );
}

function NoticeCard({ notice, alerts }: { readonly notice: Notice; readonly alerts: boolean }): ReactElement {
  const { id, tone, message, details = [], action } = notice;
  const [attended, setAttended] = useState(false);
  const stays = attended || tone !== "info" || details.length > 0;
  const Icon = ICONS[tone];

  useEffect(() => {
    if (stays) return;
    const timer = setTimeout(() => dismiss(id), action ? ACTING_TIME : READING_TIME);
    return () => clearTimeout(timer);
  }, [id, stays, action]);

  return (
    <div
      className={`notice notice-${tone}`}
      onPointerEnter={() => setAttended(true)}
      onPointerLeave={() => setAttended(false)}
      onFocus={() => setAttended(true)}
      onBlur={() => setAttended(false)}
    >
      <Icon aria-hidden />
      <div className="notice-text" role={alerts ? "alert" : undefined}>
        {message}
        {details.length > 0 && (
          <ul tabIndex={0}>
            {details.map((detail, index) => (
              <li key={index}>{detail}</li>
            ))}
          </ul>
        )}
      </div>
      {action && (
        <Button
          onClick={() => {
            dismiss(id);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
}
