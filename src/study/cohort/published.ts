// The tables that come with PhysioNet's data sets, as each set's own page describes them.
import { stemOf } from "../../formats/labels";
import { decodeText } from "../../formats/text/decode";
import { isCircorPatientFile } from "../../runner/members";
import { fileNameOf, folderOf, type Cells, type Folder, type Listing } from "./folder";
import { isUnknown } from "./true-values";

const linesOf = async (folder: Folder, path: string): Promise<string[]> =>
  decodeText((await folder.read(path)).bytes)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);

/** A patient's file lists the recordings by site, and then `#Field: value` lines. */
function circorRows(path: string, lines: readonly string[]): [string, Cells][] {
  const field = (name: string): string => {
    const text = lines.find((line) => line.startsWith(`#${name}:`))?.slice(name.length + 2) ?? "";
    return /^\s*nan$/.test(text) ? "" : text.trim();
  };
  // A child who came to both campaigns has two numbers.
  const ids = [stemOf(fileNameOf(path)), field("Additional ID")].filter((id) => !isUnknown(id));
  const [systolic, diastolic] = ["Systolic", "Diastolic"].map((phase) => field(`${phase} murmur timing`));
  const phase = systolic && diastolic ? "both" : systolic ? "systolic" : diastolic ? "diastolic" : "present";
  return lines.flatMap((line): [string, Cells][] => {
    const [, site, file] = /^(\w+) \S+\.hea (\S+\.wav)/.exec(line) ?? [];
    if (!file) return [];
    // At the other sites of a patient with a murmur, it is not known what can be heard.
    const isHeard = field("Murmur") === "Present" && field("Murmur locations").split("+").includes(site);
    const cells = {
      patient: String(Math.min(...ids.map(Number))),
      site,
      age: field("Age"),
      sex: field("Sex"),
      murmur: isHeard ? phase : field("Murmur") === "Absent" ? "none" : "",
      timing: isHeard ? systolic.toLowerCase() : "",
      patientMurmur: field("Murmur").toLowerCase(),
      outcome: field("Outcome").toLowerCase(),
    };
    return [[folderOf(path) + file, Object.entries(cells)]];
  });
}

async function circor(folder: Folder): Promise<Listing> {
  const rows: [string, Cells][] = [];
  const paths = folder.paths.filter(isCircorPatientFile(folder.paths));
  for (const path of paths) rows.push(...circorRows(path, await linesOf(folder, path)));
  return { source: "CirCor's patient files", paths, rows: new Map(rows), faults: [] };
}

/** Each set has a REFERENCE.csv of name and class. The validation set repeats recordings of the others. */
async function challenge2016(folder: Folder): Promise<Listing> {
  const [rows, seen] = [new Map<string, Cells>(), new Set<string>()];
  const tables = folder.paths.filter((path) => fileNameOf(path) === "REFERENCE.csv" && !/annotations\//.test(path));
  for (const path of tables.sort())
    for (const line of await linesOf(folder, path)) {
      const [, name, verdict] = /^([a-i]\d{4,5}),(-?1)$/.exec(line) ?? [];
      if (!name || seen.has(name)) continue;
      seen.add(name);
      const cells = { set: name[0], condition: verdict === "1" ? "abnormal" : "normal" };
      rows.set(`${folderOf(path)}${name}.wav`, Object.entries(cells));
    }
  return { source: "REFERENCE.csv", paths: tables, rows, faults: [] };
}

/** RECORDS lists a WFDB database. In MIT-BIH's, it leaves out the excerpts in x_mitdb. */
async function wfdbDatabase(folder: Folder): Promise<Listing> {
  const names = folder.paths.includes("RECORDS") ? await linesOf(folder, "RECORDS") : [];
  const annotated = names.filter((name) => folder.paths.includes(`${name}.atr`));
  // Its directory says that records 201 and 202 come from the same man.
  const isMitBih = ["100", "201", "202", "234"].every((name) => names.includes(name));
  const cellsOf = (name: string): Cells => (isMitBih ? [["patient", name === "202" ? "201" : name]] : []);
  return {
    source: "RECORDS",
    paths: ["RECORDS"],
    rows: new Map(annotated.map((name) => [`${name}.hea`, cellsOf(name)])),
    faults: [],
  };
}

export async function publishedListings(folder: Folder): Promise<Listing[]> {
  const listings = await Promise.all([circor, challenge2016, wfdbDatabase].map((read) => read(folder)));
  return listings.filter(({ rows }) => rows.size > 0);
}
