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
  Telescope,
} from "lucide-react";
import { useSyncExternalStore, type ReactElement } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { isFollowing, setFollowing, useFollow } from "../../state/timeline/follow.ts";
import { subscribeToMoment, useMoment } from "../../state/timeline/moment.ts";
import {
  currentPace,
  jumpModule,
  jumpPhase,
  setSpeed,
  SPEEDS,
  stepBack,
  stepForward,
  togglePace,
  togglePlay,
  usePlayer,
} from "../../state/timeline/player.ts";

/** Only an empty timeline disables these: a button that disabled itself at the last step would drop the focus. */
export function Transport(): ReactElement {
  const disabled = useMoment().steps.length === 0;
  const playing = usePlayer((player) => player.playing);
  const jump = { className: "timeline-jump" };
  const step = { className: "timeline-step", variant: "plain" } as const;
  const play = { ...step, variant: "primary" } as const;
  const buttons = [
    [ChevronFirst, "Previous phase", "[", () => jumpPhase(-1), jump],
    [ChevronsLeft, "Previous module", "<", () => jumpModule(-1), {}],
    [StepBack, "Step back", ",", stepBack, step],
    [playing ? Pause : Play, playing ? "Pause" : "Play", "K", togglePlay, play],
    [StepForward, "Step forward", ".", stepForward, step],
    [ChevronsRight, "Next module", ">", () => jumpModule(1), {}],
    [ChevronLast, "Next phase", "]", () => jumpPhase(1), jump],
  ] as const;
  return (
    <div className="timeline-transport">
      {buttons.map(([icon, label, shortcut, onClick, look]) => (
        <IconButton key={shortcut} {...{ icon, label, shortcut, disabled, onClick }} {...look} />
      ))}
    </div>
  );
}

export function PlaySettings(): ReactElement {
  const { speed } = usePlayer();
  const following = useFollow(isFollowing);
  const overview = useSyncExternalStore(subscribeToMoment, currentPace) === "overview";
  return (
    <div className="timeline-settings">
      <Button
        variant="quiet"
        icon={Telescope}
        aria-label="Overview"
        aria-pressed={overview}
        title={overview ? "Go down to every step (O)" : "Stop only at the main steps (O)"}
        onClick={togglePace}
      >
        Overview
      </Button>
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
