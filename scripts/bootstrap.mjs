import { mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";

const DRAWS = 400;

/** 95% intervals of a scorer's figures. Whole patients are drawn, where the labels name them. */
export function bootstrap({ readLabels, score }, folder, results) {
  const rows = readLabels(folder);
  const byPatient = new Map();
  for (const row of rows)
    byPatient.set(row.patient ?? row.file, [...(byPatient.get(row.patient ?? row.file) ?? []), row]);
  const patients = [...byPatient.values()];
  // The scorer reads its labels from a folder, so each draw is written to one.
  const drawn = mkdtempSync(join(tmpdir(), "lubdub-"));
  for (const name of readdirSync(folder)) if (name !== "labels.csv") symlinkSync(join(folder, name), join(drawn, name));
  const random = mersenne(1);
  const draws = Array.from({ length: DRAWS }, () => {
    const chosen = patients.flatMap(() => patients[uniformInt(random, 0, patients.length - 1)]);
    writeFileSync(join(drawn, "labels.csv"), [Object.keys(rows[0]), ...chosen.map(Object.values)].join("\n"));
    return score(drawn, results);
  });
  rmSync(drawn, { recursive: true });
  const names = Object.keys(score(folder, results)).filter((name) => name !== "recordings");
  return Object.fromEntries(
    names.map((name) => {
      const values = draws.flatMap((draw) => draw[name] ?? []).sort((a, b) => a - b);
      return [name, [0.025, 0.975].map((share) => values[Math.round(share * (values.length - 1))])];
    }),
  );
}
