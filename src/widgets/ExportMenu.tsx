import { Download } from "lucide-react";
import { useLayoutEffect, useMemo, useRef, type ReactElement } from "react";
import type { Figure } from "../base/figure";
import type { TimeRange } from "../base/time-range";
import { fileNameFor } from "../document/file";
import { wireKind } from "../runtime/plain";
import { download } from "../store/download";
import { say } from "../store/messages";
import { link, unlessRestarted, useRuns } from "../store/runs";
import type { ValueReport } from "../worker/reports";
import type { ExportFormat, Target } from "../worker/session";
import { IconButton } from "./IconButton";
import { Menu, type MenuItem } from "./Menu";
import { openFigureDialog } from "./plots/figure-dialog";
import { figureIn, imageOf, type ImageFormat } from "./plots/picture";

interface Props {
  readonly target: Target;
  readonly title: string;
  readonly isSimulated: boolean;
  /** The main value first. */
  readonly values: readonly ValueReport[];
  /** The time on show, which can be exported alone if it is not all. */
  readonly stretch?: () => TimeRange | null;
  /** Whether the card around this button holds a graph. */
  readonly hasGraph: boolean;
}

export function ExportMenu({ target, title, isSimulated, values, stretch, hasGraph }: Props): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const source = (): string => (isSimulated ? "Simulated" : (useRuns.getState().recording?.name ?? ""));
  const named = (extension: string, part?: TimeRange): string =>
    fileNameFor(
      {
        name: `${source().replace(/\.\w+$/, "")} ${title}${part ? ` ${part.map((time) => Math.round(1000 * time)).join(" to ")} ms` : ""}`,
      },
      `.${extension}`,
    );

  const data = (label: string, format: ExportFormat, part?: TimeRange): MenuItem => ({
    label,
    run: () =>
      void link
        .call((session) => session.exportFile(target, format, title, part))
        .then(({ bytes, warning }) => {
          download(named(format === "labels" ? "txt" : format, part), new Blob([bytes as Uint8Array<ArrayBuffer>]));
          if (warning) say(warning);
        }, unlessRestarted),
  });
  const picture = (label: string, take: (figure: Figure, heading: string) => void): MenuItem => ({
    label,
    run() {
      const figure = figureIn(button.current?.closest("section") ?? document.body);
      if (figure) take(figure, [title, source()].filter(Boolean).join(": "));
      else say("The graph is not drawn yet. Try again in a moment.");
    },
  });
  const image = (format: ImageFormat): MenuItem =>
    picture(`Picture as ${format.toUpperCase()}`, (figure, heading) => {
      imageOf(figure, format, { title: heading }).then(
        (blob) => download(named(format === "jpeg" ? "jpg" : format), blob),
        unlessRestarted,
      );
    });
  const print = (): MenuItem =>
    picture("Figure for print…", (figure, heading) => openFigureDialog({ figure, name: heading, title: heading }));
  const ofStretch = (part: TimeRange | null | undefined): MenuItem[] => {
    const [start = 0, end = 0] = values[0].extent ?? [];
    if (!part || (part[0] <= start && part[1] >= end)) return [];
    return (["wav", "csv", "lvm"] as const).map((format) =>
      data(`Stretch on show as ${format.toUpperCase()}`, format, part),
    );
  };
  const items = (): MenuItem[] => [
    ...(values[0]?.kind === "waveform"
      ? [
          data("Signal as WAV", "wav"),
          data("Signal as CSV", "csv"),
          data("Signal as LabVIEW LVM", "lvm"),
          ...ofStretch(stretch?.()),
        ]
      : []),
    ...(values[0] && "table" in wireKind(values[0].kind) && !hasGraph ? [data("Table as CSV", "csv")] : []),
    ...(values.some(({ kind }) => kind === "intervals") ? [data("Intervals as Audacity labels", "labels")] : []),
    ...(hasGraph ? [...(["png", "svg", "jpeg"] as const).map(image), print()] : []),
  ];
  // A menu has a dozen components, which every result would otherwise render again.
  const latestItems = useRef(items);
  useLayoutEffect(() => void (latestItems.current = items));
  return useMemo(
    () => (
      <Menu items={() => latestItems.current()}>
        <IconButton ref={button} icon={Download} label={`Export ${title}`} />
      </Menu>
    ),
    [title],
  );
}
