import type { Properties } from "./tdms-metadata";

const MAX_SCALES = 16;
const MAX_COEFFICIENTS = 32;

type Scale = (value: number) => number;

/** Lowest power first. Null for the scales of thermocouples, bridges and the like. */
function coefficientsOf(properties: Properties, prefix: string, type: string): number[] | null {
  const number = (key: string): number => Number(properties.get(`${prefix}_${key}`));
  if (type === "AdvancedAPI") return [0, 1];
  if (type === "Linear") return [number("Y_Intercept"), number("Slope")];
  const length = number("Coefficients_Size") || 4;
  return type === "Polynomial" && length <= MAX_COEFFICIENTS
    ? Array.from({ length }, (_, i) => number(`Coefficients[${i}]`))
    : null;
}

/** Each scale names the one that feeds it. A number with no scale of its own stands for the stored samples. */
function chainFrom(properties: Properties, index: number, depth: number): Scale | null {
  const type = properties.get(`NI_Scale[${index}]_Scale_Type`);
  if (type === undefined) return (value) => value;
  const prefix = `NI_Scale[${index}]_${type}`;
  const coefficients = coefficientsOf(properties, prefix, String(type));
  if (!coefficients?.every(Number.isFinite) || depth === MAX_SCALES) return null;
  const inner = chainFrom(properties, Number(properties.get(`${prefix}_Input_Source`)), depth + 1);
  if (!inner) return null;
  return (value) => {
    const x = inner(value);
    let sum = 0;
    for (let power = coefficients.length - 1; power >= 0; power--) sum = sum * x + coefficients[power];
    return sum;
  };
}

function scaleCount(properties: Properties): number {
  if (properties.get("NI_Scaling_Status") === "scaled") return 0;
  const lastListed = Array.from({ length: MAX_SCALES }).findLastIndex((_, i) =>
    properties.has(`NI_Scale[${i}]_Scale_Type`),
  );
  return Number(properties.get("NI_Number_Of_Scales") ?? lastListed + 1);
}

/** `levels` holds the properties of the channel, its group and the file. Null if the scale cannot be applied. */
export function scaleOf(levels: readonly Properties[]): Scale | null {
  const properties = levels.find((level) => scaleCount(level) > 0);
  return properties ? chainFrom(properties, scaleCount(properties) - 1, 0) : (value) => value;
}
