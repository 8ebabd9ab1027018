import type { WindowName } from "../dsp/windows";
import { choiceParam, numberParam, type ChoiceParam, type NumberParam } from "../runtime/params";

export const frequencyParam = (
  title: string,
  help: string,
  hz: number,
  onlyWhen?: NumberParam["onlyWhen"],
): NumberParam =>
  numberParam({ title, help, unit: "Hz", default: hz, min: 0.001, max: 1_000_000, ...(onlyWhen && { onlyWhen }) });

export const seedParam = (help: string, onlyWhen?: NumberParam["onlyWhen"]): NumberParam =>
  numberParam({
    title: "Seed",
    help,
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
    integer: true,
    ...(onlyWhen && { onlyWhen }),
  });

const WINDOW_TITLES = {
  hann: "Hann",
  hamming: "Hamming",
  blackman: "Blackman",
  "flat-top": "Flat top",
  rectangular: "Rectangular",
};

export const windowParam = (usual: WindowName): ChoiceParam<WindowName> =>
  choiceParam({
    title: "Window",
    help: "Rectangular is the sharpest and leaks the most; Blackman leaks little and blurs more. Flat top reads amplitudes best.",
    options: WINDOW_TITLES,
    default: usual,
  });
