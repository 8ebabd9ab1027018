// 95% confidence intervals by the cluster bootstrap: Efron and Tibshirani (1993).
import { quantile } from "../../dsp/quantile";
import { seededRandom } from "../../dsp/random";
import { mean } from "../../dsp/statistics";

export const DRAWS = 1000;
const Z = 1.959964;
const STUDENT_BY_DEGREES = [NaN, 12.706, 4.303, 3.182, 2.776];

export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** Items by patient, in an order that does not depend on theirs. */
export function byPatient<Item>(items: readonly (readonly [patient: string, item: Item])[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const [patient, item] of items) groups.set(patient, [...(groups.get(patient) ?? []), item]);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

/** The statistic of each of many draws of whole patients. The seed is fixed, so a study always gives the same. */
function draws<Item>(patients: readonly Item[][], statistic: (items: Item[]) => number): number[] {
  const random = seededRandom(1);
  return Array.from({ length: DRAWS }, () => {
    const items: Item[] = [];
    for (let i = 0; i < patients.length; i++) items.push(...patients[Math.floor(random.uniform() * patients.length)]);
    return statistic(items);
  });
}

/** The 97.5th percentile of Student's t. Beyond the table, Abramowitz and Stegun's series 26.7.5. */
const student = (degrees: number): number =>
  STUDENT_BY_DEGREES[degrees] ?? Z + 2.3723 / degrees + 2.8225 / degrees ** 2 + 2.5558 / degrees ** 3;

/**
 * For a figure from 0 to 1: the percentile interval. If all patients score alike that has no width, which would claim
 * certainty, so Wilson's (1927) interval for that many patients stands in.
 */
export function shareEstimate<Item>(patients: readonly Item[][], statistic: (items: Item[]) => number): Estimate {
  const [value, values] = [statistic(patients.flat()), draws(patients, statistic)];
  const [low, high] = [0.025, 0.975].map((share) => quantile(values, share));
  if (high - low > 1e-12) return { value, low: Math.min(low, value), high: Math.max(high, value) };
  const pull = Z ** 2 / patients.length;
  const [centre, half] = [value + pull / 2, Math.sqrt(pull * (value * (1 - value) + pull / 4))];
  return { value, low: Math.max(0, (centre - half) / (1 + pull)), high: Math.min(1, (centre + half) / (1 + pull)) };
}

/**
 * For a difference, from at least two patients: Student's t times the bootstrap standard error. Percentiles are too
 * narrow on the few patients that a study may hold out: Hesterberg (2015), The American Statistician 69(4).
 * In cross-validation each fold also chooses for the others, so the folds are not independent, and the variance is
 * raised as in Nadeau and Bengio (2003), Machine Learning 52:239.
 */
export function differenceEstimate<Item>(
  patients: readonly Item[][],
  statistic: (items: Item[]) => number,
  folds = 1,
): Estimate {
  const [value, values, count] = [statistic(patients.flat()), draws(patients, statistic), patients.length];
  const centre = mean(values);
  const variance = (mean(values.map((each) => (each - centre) ** 2)) * count) / (count - 1);
  const half = student(count - 1) * Math.sqrt(variance * (folds > 1 ? 1 + folds / (folds - 1) : 1));
  return { value, low: value - half, high: value + half };
}
