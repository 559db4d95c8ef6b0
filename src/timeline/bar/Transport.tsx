import {
  ChevronFirst,
  ChevronLast,
  ChevronsLeft,
  ChevronsRight,
  LocateFixed,
  Pause,
  Play,
  StepBack,
  StepForward,
} from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { isFollowing, setFollowing, useFollow } from "../../state/timeline/follow.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import {
  jumpModule,
  jumpPhase,
  setSpeed,
  SPEEDS,
  stepBack,
  stepForward,
  togglePlay,
  usePlayer,
} from "../../state/timeline/player.ts";

/** Only an empty timeline disables these: a button that disabled itself at the last step would drop the focus. */
export function Transport(): ReactElement {
  const disabled = useMoment().steps.length === 0;
  const playing = usePlayer((player) => player.playing);
  return (
    <div className="timeline-transport">
      <IconButton
        icon={ChevronFirst}
        label="Previous phase"
        shortcut="["
        className="timeline-jump"
        disabled={disabled}
        onClick={() => jumpPhase(-1)}
      />
      <IconButton
        icon={ChevronsLeft}
        label="Previous module"
        shortcut="<"
        disabled={disabled}
        onClick={() => jumpModule(-1)}
      />
      <IconButton
        icon={StepBack}
        label="Step back"
        shortcut=","
        variant="plain"
        className="timeline-step"
        disabled={disabled}
        onClick={stepBack}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : "Play"}
        shortcut="K"
        variant="primary"
        className="timeline-step"
        disabled={disabled}
        onClick={togglePlay}
      />
      <IconButton
        icon={StepForward}
        label="Step forward"
        shortcut="."
        variant="plain"
        className="timeline-step"
        disabled={disabled}
        onClick={stepForward}
      />
      <IconButton
        icon={ChevronsRight}
        label="Next module"
        shortcut=">"
        disabled={disabled}
        onClick={() => jumpModule(1)}
      />
      <IconButton
        icon={ChevronLast}
        label="Next phase"
        shortcut="]"
        className="timeline-jump"
        disabled={disabled}
        onClick={() => jumpPhase(1)}
      />
    </div>
  );
}

export function PlaySettings(): ReactElement {
  const speed = usePlayer((player) => player.speed);
  const following = useFollow(isFollowing);
  return (
    <div className="timeline-settings">
      <select
        aria-label="Speed"
        title="Steps a second (+ and -)"
        value={speed}
        onChange={(event) => setSpeed(Number(event.target.value))}
      >
        {SPEEDS.map((choice) => (
          <option key={choice} value={choice}>
            {choice}/s
          </option>
        ))}
      </select>
      <Button
        variant="quiet"
        icon={LocateFixed}
        aria-label="Follow"
        aria-pressed={following}
        title="Bring up the panel where each step shows"
        onClick={() => setFollowing(!following)}
      >
        Follow
      </Button>
    </div>
  );
}
