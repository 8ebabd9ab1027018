import { isWfdbAnnotation } from "../formats/label-files";
import { LABEL_SUFFIXES, stemOf } from "../formats/labels";

/** One recording of a folder, with the files that belong to it. All are paths with forward slashes. */
export interface Member {
  readonly path: string;
  /** A WFDB header's signal files. */
  readonly companions: readonly string[];
  /** Those named like its labels, in the order in which they are tried. */
  readonly labels: readonly string[];
  /** Files of true times that only scoring reads. */
  readonly truth: readonly string[];
}

/** Formats that cannot be read are here too, so that each such file gets a row that says so. */
const RECORDING =
  /\.(wav|wave|bwf|rf64|w64|aif[fc]?|flac|og[ga]|opus|mp[34]|m4a|aac|webm|amr|caf|au|wma|3gp|tdms|lvm|edf|bdf|rec|mat|h5|hea|dat|xlsx?|csv|tsv|txt|log|atr)$/i;
const PAPERWORK =
  /(^|\/)(readme|licen[cs]e|sha\d+sums|md5sums|labels|metadata|training_data|reference(.(with)?sqi)?|online.appendix.*|(summary|scores|standings|figures)(\.\d+|-\d+-of-\d+)?)\.(txt|csv|tsv)$|_StateAns0?\.mat$/i;
const TRUTH_BESIDE = /\.(r|beats|edges)\.txt$/i;
/** The 2016 challenge keeps these in a folder of their own. */
const CHALLENGE_STATES = /([^/]+)_StateAns\.mat$/;
/** What systems and programs leave in folders. */
const CLUTTER = /(^|\/)(\.|__MACOSX\/|~\$|thumbs\.db$|desktop\.ini$)/i;

const suffixOf = (path: string): string => path.slice(stemOf(path).length).toLowerCase();

/** Numbers in names count as numbers. The machine's language has no say, since shards must agree on the order. */
export function byName(a: string, b: string): number {
  const [x, y] = [a, b].map((name) => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, "0")));
  return x === y ? Number(a > b) - Number(a < b) : x < y ? -1 : 1;
}

/** CirCor describes the patient of 9979_AV.wav in 9979.txt. */
export function isCircorPatientFile(paths: readonly string[]): (path: string) => boolean {
  const names = new Set(paths.flatMap((path) => /^(.*\d)_(?:[AMPT]V|Phc)(?:_\d)?\.hea$/.exec(path)?.[1] ?? []));
  return (path) => path.endsWith(".txt") && names.has(stemOf(path));
}

/** The files of one stem. */
function membersOfGroup(paths: readonly string[], truth: readonly string[]): Member[] {
  const having = (...suffixes: string[]): string[] =>
    suffixes.flatMap((suffix) => paths.filter((path) => suffixOf(path) === suffix));
  const [texts, [header]] = [having(...LABEL_SUFFIXES), having(".hea")];
  const companions = header ? having(".dat", ".mat") : [];
  const others = paths.filter((path) => path !== header && !texts.includes(path) && !companions.includes(path));
  // PhysioNet puts a header beside each WAV file, which is still one recording.
  const isDescribed = having(".wav").length > 0 || (companions.length === 0 && others.length > 0);
  const sounds = header && !isDescribed ? [header, ...others] : others;
  return (sounds.length > 0 ? sounds : having(".txt", ".tsv", ".labels.txt").slice(0, 1)).map((path) => ({
    path,
    companions: path === header ? companions : [],
    labels: texts.filter((text) => text !== path),
    truth,
  }));
}

/** Sorts a folder's files into recordings, pairing labels by name. `skipped` are those that belong to none. */
export function membersOf(paths: readonly string[]): { members: Member[]; skipped: string[] } {
  const visible = paths.filter((path) => !CLUTTER.test(path)).sort(byName);
  const [groups, truth] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const add = (to: typeof groups, key: string, path: string): unknown => to.set(key, [...(to.get(key) ?? []), path]);
  const [stems, isPatientFile] = [new Set(visible.map(stemOf)), isCircorPatientFile(visible)];
  for (const path of visible.filter((each) => RECORDING.test(each) && !isPatientFile(each))) {
    const [owner, record] = [path.replace(TRUTH_BESIDE, ""), CHALLENGE_STATES.exec(path)?.[1]];
    if (owner !== path && stems.has(owner)) add(truth, owner, path);
    else if (record) add(truth, `/${record}`, path);
    else add(groups, stemOf(path), path);
  }
  const truthOf = (stem: string): string[] =>
    [stem, stem.replace(/^(.*\/)?/, "/")].flatMap((key) => truth.get(key) ?? []);
  for (const [stem, group] of groups)
    if (group.every((path) => PAPERWORK.test(path) || isWfdbAnnotation(path))) groups.delete(stem);
  const used = new Set([...groups].flatMap(([stem, group]) => [...group, ...truthOf(stem)]));
  return {
    members: [...groups]
      .flatMap(([stem, group]) => membersOfGroup(group, truthOf(stem)))
      .sort((a, b) => byName(a.path, b.path)),
    skipped: visible.filter((path) => !used.has(path) && !isPatientFile(path)),
  };
}
