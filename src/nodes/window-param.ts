import type { WindowName } from "../dsp/windows";
import { choiceParam, type ChoiceParam } from "../runtime/params";

const TITLES = {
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
    options: TITLES,
    default: usual,
  });
