import { openDB, type DBSchema, type IDBPDatabase } from "idb";

/** Entry n takes a database from version n to n + 1. A released entry never changes: add another. */
export type Migrations<Schema extends DBSchema> = readonly ((db: IDBPDatabase<Schema>) => void)[];

/** Opens an IndexedDB database when it is first needed, and again after it has failed or been closed. */
export function connectDatabase<Schema extends DBSchema>(
  name: string,
  migrations: Migrations<Schema>,
): () => Promise<IDBPDatabase<Schema>> {
  let opened: Promise<IDBPDatabase<Schema>> | null = null;
  const forget = (): void => void (opened = null);
  return () => {
    opened ??= openDB<Schema>(name, migrations.length, {
      upgrade: (db, version) => migrations.slice(version).forEach((migrate) => migrate(db)),
      // A later release in another tab needs this one to let go.
      blocking: () => void opened?.then((db) => db.close()).finally(forget),
      terminated: forget,
    });
    opened.catch(forget);
    return opened;
  };
}
