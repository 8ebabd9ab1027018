import { numberParam, type NumberParam } from "../runtime/params";

export const frequencyParam = (
  title: string,
  help: string,
  hz: number,
  onlyWhen?: NumberParam["onlyWhen"],
): NumberParam =>
  numberParam({ title, help, unit: "Hz", default: hz, min: 0.001, max: 1_000_000, ...(onlyWhen && { onlyWhen }) });
