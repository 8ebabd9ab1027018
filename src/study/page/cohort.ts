import { digest } from "ohash";
import { BUILD } from "../../base/build";
import { InputError } from "../../base/input-error";
import type { Choices } from "../../runner/choices";
import { createStore } from "../../store/create-store";
import { draftExtra } from "../../store/drafts/autosave";
import { say } from "../../store/messages";
import { openRecording } from "../../store/recordings/open";
import { link } from "../../store/runs";
import { typedRate } from "../../store/typed-rate";
import { checkedFaults, readCases, type Case } from "../cohort/cases";
import { readCohort, type Cohort, type LabelledMember } from "../cohort/cohort";
import { patientsOf } from "../cohort/patients";
import type { Subject } from "../tasks";
import { folderOfFiles } from "./folder";
import type { MemberFiles } from "./origin";

/** As typed. */
interface Answers {
  readonly channel: string;
  readonly rate: string;
  readonly pattern: string;
}

/** The recordings that sweeps and batches run on. Their files stay on disk until they are read. */
export interface ChosenCohort extends Cohort, Answers {
  /** By path. */
  readonly files: ReadonlyMap<string, File>;
  /** The same whenever the same files are chosen. */
  readonly fileSignature: string;
}

const NO_COHORT: ChosenCohort = {
  ...{ members: [], listed: [], skipped: [], tables: {}, faults: [], warnings: [] },
  ...{ files: new Map(), fileSignature: "", channel: "", rate: "", pattern: "" },
};

const [useCohort, setCohort] = createStore<ChosenCohort>(NO_COHORT);
export { useCohort };

export const storedCohort = draftExtra<ChosenCohort>("copy of the study’s recordings");

export const showCohort = (cohort: ChosenCohort): void => setCohort(cohort);

export const answerForCohort = (answer: Partial<Answers>): void => setCohort(answer);

export function clearCohort(): void {
  setCohort(NO_COHORT);
  storedCohort.set(null);
}

/** A study may resume only while this stays the same. */
export const signatureOf = ({ fileSignature, channel, rate, pattern }: ChosenCohort): string =>
  JSON.stringify([BUILD, fileSignature, channel, rate, pattern]);

/** A larger folder is not copied into the browser, and must be chosen again after a reload. */
const LARGEST_STORED_BYTES = 2 ** 28;

export function storeCohort(cohort: ChosenCohort): void {
  const bytes = [...cohort.files.values()].reduce((sum, { size }) => sum + size, 0);
  storedCohort.set(bytes > 0 && bytes <= LARGEST_STORED_BYTES ? cohort : null);
}

/** By path. A folder that all of them are in is left out of their names, as on the command line. */
export async function chooseCohort(chosen: ReadonlyMap<string, File>): Promise<void> {
  const root = /^[^/]+\//.exec([...chosen.keys()].at(0) ?? "")?.[0] ?? "";
  const cut = [...chosen.keys()].every((path) => path.startsWith(root)) ? root.length : 0;
  const all = new Map([...chosen].map(([path, file]) => [path.slice(cut), file]));
  const cohort = await readCohort(folderOfFiles(all));
  if (cohort.members.length === 0)
    throw new InputError(
      "There are no recordings in that. Choose a folder of files that end in .wav, .flac, .csv or the like.",
    );
  const skipped = new Set(cohort.skipped);
  const files = new Map([...all].filter(([path]) => !skipped.has(path)));
  const stamps = [...files].map(([path, { size, lastModified }]) => `${path} ${size} ${lastModified}`).sort();
  setCohort({ ...NO_COHORT, ...cohort, files, fileSignature: digest(stamps.join("\n")) });
}

export function filesOfMember({ files }: ChosenCohort, member: LabelledMember): MemberFiles {
  const filesAt = (paths: readonly string[]): File[] => paths.flatMap((path) => files.get(path) ?? []);
  return { member, sound: filesAt([member.path, ...member.companions]), labels: filesAt(member.labels) };
}

/** Reads the truth and the digests. Scoring takes the recordings that the labels name. */
export async function casesOf(
  cohort: ChosenCohort,
  isScored = false,
): Promise<{ cases: Case[]; subjects: Subject<MemberFiles>[] }> {
  const members = isScored ? cohort.listed : cohort.members;
  const read = await readCases(members, patientsOf(members, cohort.pattern).ids, folderOfFiles(cohort.files));
  const faults = checkedFaults(cohort.faults, read, isScored);
  if (faults.length > 0) say(faults.join(" "), "warning");
  return {
    cases: read.map((each) => each.case),
    subjects: members.map((member, i) => ({
      name: member.path,
      origin: filesOfMember(cohort, member),
      truth: read[i].truth,
    })),
  };
}

export function choicesOf({ channel, rate }: Answers): Choices {
  const rateHz = rate.trim() === "" ? undefined : typedRate(rate);
  if (rateHz === null)
    throw new InputError(
      `The sample rate cannot be "${rate}". Give a plain number of Hz, such as 4000, or leave it empty.`,
    );
  return {
    channel: channel.trim() || undefined,
    rate: rateHz,
    askedBy: { channel: "the Channel field", rate: "the Sample rate field" },
  };
}

/** Opens one in the editor, with the labels that the study used. */
export async function openMember({ sound, labels }: MemberFiles): Promise<void> {
  for (const file of labels)
    if (await link.call((session) => session.isLabelFile({ name: file.name, blob: file })).catch(() => false))
      return openRecording([...sound, file]);
  return openRecording(sound);
}
