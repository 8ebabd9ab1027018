import { Play, Repeat, Square } from "lucide-react";
import { memo, type ReactElement } from "react";
import type { TimeRange } from "../base/time-range";
import { play, setPlayOptions, stopPlaying, usePlayback } from "../store/playback";
import type { Target } from "../worker/session";
import { IconButton } from "./IconButton";
import { Menu, type MenuItem } from "./Menu";

const SPEEDS = [
  { slowing: 1, label: "Normal speed", sign: "1×" },
  { slowing: 2, label: "Half speed, same pitch", sign: "½×" },
  { slowing: 4, label: "Quarter speed, same pitch", sign: "¼×" },
];

/** The options hold for every Play button. */
export const PlayOptionsMenu = memo(function PlayOptionsMenu(): ReactElement {
  const [now, isLooping] = [usePlayback(({ slowing }) => slowing), usePlayback(({ isLooping }) => isLooping)];
  const items = (): (MenuItem | null)[] => [
    ...SPEEDS.map(({ slowing, label }) => ({ label, isOn: slowing === now, run: () => setPlayOptions({ slowing }) })),
    null,
    { label: "Loop", isOn: isLooping, run: () => setPlayOptions({ isLooping: !isLooping }) },
  ];
  const sign = SPEEDS.find(({ slowing }) => slowing === now)?.sign;
  return (
    <Menu items={items}>
      <button
        type="button"
        className="icon-button play-options"
        aria-label={`Speed and loop: ${sign}`}
        title="Speed and loop"
      >
        {sign}
        {isLooping && <Repeat size={12} aria-hidden />}
      </button>
    </Menu>
  );
});

export function PlayButton({
  target,
  range,
  label,
  hasOptions,
}: {
  readonly target: Target;
  readonly range: () => TimeRange;
  readonly label: string;
  readonly hasOptions?: boolean;
}): ReactElement {
  const isPlaying = usePlayback(
    ({ playing }) => playing?.target.path === target.path && playing.target.output === target.output,
  );
  return (
    <>
      <IconButton
        icon={isPlaying ? Square : Play}
        label={label}
        isOn={isPlaying}
        title={isPlaying ? "End playback" : `${label}. Small speakers miss these low sounds: use headphones.`}
        onClick={() => (isPlaying ? stopPlaying() : void play(target, range()))}
      />
      {hasOptions && <PlayOptionsMenu />}
    </>
  );
}
