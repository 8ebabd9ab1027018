/** Messages are in English and are read by scripts, so they ignore the machine's locale. */
export function formatNumber(value: number): string {
  const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
  // Intl takes longer to start than a recording takes to run, so it gets only what would have an exponent or a name.
  if (/[a-z]/.test(text))
    return value.toLocaleString("en-US", Number.isInteger(value) ? {} : { maximumSignificantDigits: 5 });
  return Math.abs(Number(text)) < 1000 ? text : text.replace(/\B(?=(\d{3})+\b)/g, ",");
}

export const formatHz = (hz: number): string => `${formatNumber(hz)} Hz`;

const roundedHz = (hz: number): string => formatNumber(hz >= 100 ? Math.round(hz) : Number(hz.toPrecision(3)));

export const formatBand = (lowHz: number, highHz: number): string => `${roundedHz(lowHz)}–${roundedHz(highHz)} Hz`;

export const formatSeconds = (seconds: number): string => `${seconds.toFixed(3)} s`;

export const formatCount = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

export const withUnit = (title: string, unit: string): string => (unit && title ? `${title} (${unit})` : title || unit);

/** In decimal units, as file managers mostly show them. */
export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(Math.max(1, bytes)) / 3)));
  return `${formatNumber(Number((bytes / 1000 ** power).toPrecision(3)))} ${["kB", "MB", "GB"][power - 1]}`;
}
