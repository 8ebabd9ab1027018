import type { Instrument } from "../../document/instrument";
import { withoutPatient } from "../../document/patient";
import { changesBetween } from "../../runner/changes";
import { createStore } from "../../store/create-store";
import { useDocument } from "../../store/document";
import { draftExtra } from "../../store/drafts/autosave";
import { namedRecordings } from "../../store/recordings/named";
import type { Row } from "../batch/summary";
import { patientsOf } from "../cohort/patients";
import { recordOf, type RunRecord } from "../files/record";
import { batchFiles } from "../files/study-files";
import { LABEL_F1 } from "../sweep/judges";
import { casesOf, choicesOf, signatureOf, storeCohort, useCohort, type ChosenCohort } from "./cohort";
import { exportFiles } from "./export-files";
import { runJob } from "./job";

export interface BatchResults {
  readonly status: "running" | "done" | "cancelled";
  readonly instrument: Instrument;
  readonly record: RunRecord;
  /** Of the cohort. */
  readonly signature: string;
  readonly fileSignature: string;
  readonly total: number;
  /** In the cohort's order. */
  readonly rows: readonly Row[];
  /** Each recording's whole tables, if they were kept. A browser can hold a blob on disk. */
  readonly tables: ReadonlyMap<string, Blob>;
}

const [useBatch, setBatch] = createStore<{ readonly results: BatchResults | null; readonly keepsTables: boolean }>({
  results: null,
  keepsTables: false,
});
export { useBatch };

export const storedBatch = draftExtra<BatchResults>("batch");

/** A cancelled batch goes on where it stopped, if nothing has changed. */
export const canResume = (
  results: BatchResults | null,
  instrument: Instrument,
  cohort: ChosenCohort,
): results is BatchResults =>
  results?.status === "cancelled" &&
  results.signature === signatureOf(cohort) &&
  !!results.record.options.tables === useBatch.getState().keepsTables &&
  changesBetween(results.instrument, instrument).length === 0;

export async function startBatch(instrument = withoutPatient(useDocument.getState().instrument)): Promise<void> {
  const [{ opening }, cohort, { results, keepsTables }] = [
    useDocument.getState(),
    useCohort.getState(),
    useBatch.getState(),
  ];
  const [{ members, pattern, fileSignature }, choices] = [cohort, choicesOf(cohort)];
  const plan = { instrument, choices, probes: [], judge: LABEL_F1, keepsTables, named: namedRecordings(instrument) };
  const record = recordOf({
    command: "batch",
    instrument,
    options: { ...choices, patient: pattern, tables: keepsTables },
    patients: patientsOf(members, pattern).note,
    inputs: cohort.tables,
  });
  const earlier = canResume(results, instrument, cohort) ? results : null;
  const [rows, tables] = [new Map(earlier?.rows.map((row) => [row.input, row])), new Map(earlier?.tables)];
  storeCohort(cohort);
  await runJob({
    kind: "batch",
    total: members.length - rows.size,
    async run(pool, advance) {
      const { cases, subjects } = await casesOf(cohort);
      const byInput = new Map(cases.map((each) => [each.input, each]));
      await pool.batch(
        plan,
        subjects.filter(({ name }) => !rows.has(name!)),
        ({ row, tables: json }) => {
          rows.set(row.input, { ...byInput.get(row.input), ...row });
          if (json) tables.set(row.input, new Blob([json]));
          advance();
        },
      );
    },
    publish(status) {
      if (useDocument.getState().opening !== opening) return;
      const now = {
        ...{ status, instrument, record, fileSignature, signature: signatureOf(cohort), total: members.length },
        rows: members.flatMap(({ path }) => rows.get(path) ?? []),
        tables: new Map(tables),
      };
      setBatch({ results: now });
      storedBatch.set(now);
    },
  });
}

/** One file by its name, or all. */
export async function exportBatch({ instrument, record, rows, tables }: BatchResults, name?: string): Promise<void> {
  const store = record.options.tables && !name ? (input: string) => tables.get(input)!.text() : undefined;
  await exportFiles(instrument, "batch", await batchFiles(record, rows, store), name);
}

export const keepTables = (keepsTables: boolean): void => setBatch({ keepsTables });

export const showBatch = (results: BatchResults | null): void =>
  setBatch({ results, keepsTables: !!results?.record.options.tables });
