import type { DBSchema } from "idb";
import { connectDatabase, type Migrations } from "../connect-database";
import type { RunState } from "../runs";

export type StoredRecording = NonNullable<RunState["recording"]>;

export interface Draft {
  readonly id: string;
  readonly name: string;
  /** The text of its .vi.json file, so that drafts open through the same reader as files. */
  readonly text: string;
  readonly recordingId: string | null;
  readonly recordingName: string | null;
  /** Counts the writes. A tab may replace only the revision that it last saw. */
  readonly revision: number;
  readonly savedAt: number;
}

interface Schema extends DBSchema {
  drafts: { key: string; value: Draft };
  recordings: { key: string; value: StoredRecording };
}

const MIGRATIONS: Migrations<Schema> = [
  (db) => {
    db.createObjectStore("drafts", { keyPath: "id" });
    db.createObjectStore("recordings", { keyPath: "id" });
  },
];

const database = connectDatabase("lubdub", MIGRATIONS);

export const listDrafts = async (): Promise<Draft[]> =>
  (await (await database()).getAll("drafts")).sort((a, b) => b.savedAt - a.savedAt);

export const getDraft = async (id: string): Promise<Draft | undefined> => (await database()).get("drafts", id);

export const getRecording = async (id: string): Promise<StoredRecording | undefined> =>
  (await database()).get("recordings", id);

/** False, with nothing written, if another tab has written this draft since the revision before. */
export async function putDraft(draft: Draft): Promise<boolean> {
  const { store, done } = (await database()).transaction("drafts", "readwrite");
  const write = async (): Promise<boolean> => {
    const stored = await store.get(draft.id);
    if (stored && stored.revision !== draft.revision - 1) return false;
    await store.put(draft);
    return true;
  };
  return (await Promise.all([write(), done]))[0];
}

export async function putRecording(recording: StoredRecording): Promise<void> {
  const db = await database();
  if (!(await db.getKey("recordings", recording.id))) await db.put("recordings", recording);
}

/** Drafts can share a recording, so one goes only when the last of them lets go of it. */
export async function dropUnusedRecordings(): Promise<void> {
  const transaction = (await database()).transaction(["drafts", "recordings"], "readwrite");
  const drop = async (): Promise<void> => {
    const used = new Set((await transaction.objectStore("drafts").getAll()).map(({ recordingId }) => recordingId));
    const recordings = transaction.objectStore("recordings");
    for (const id of await recordings.getAllKeys()) if (!used.has(id)) await recordings.delete(id);
  };
  await Promise.all([drop(), transaction.done]);
}

export async function deleteDraft(id: string): Promise<void> {
  await (await database()).delete("drafts", id);
  await dropUnusedRecordings();
}
