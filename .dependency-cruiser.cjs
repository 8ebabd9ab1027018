const SHELLS = ["app", "cli", "library"];
const FEATURES = ["live", "study", "review", "course"];

/** A folder imports only from the rows below its own. */
const LAYERS = [
  SHELLS,
  FEATURES,
  ["editor", "panels"],
  ["widgets"],
  ["store"],
  ["worker"],
  ["runner"],
  ["nodes", "charts"],
  ["runtime", "cardio", "formats", "inference"],
  ["document", "dsp"],
  ["base"],
];

const anyOf = (folders) => `^src/(${folders.join("|")})/`;

const PAGE_CODE = [anyOf(["app", "editor", "panels", "widgets", "store"]), `${anyOf(FEATURES)}page/`];
const NODE_CODE = [anyOf(["cli", "library"]), "^src/[^/]+/(cli|library|server)/"];
const FEATURE_LISTS = `${anyOf(SHELLS)}features\\.tsx?$`;

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => ({
    name: `layer-${folder}`,
    from: { path: anyOf([folder]) },
    to: { path: "^src/", pathNot: anyOf([folder, ...LAYERS.slice(depth + 1).flat()]) },
  })),
);

const rules = [
  ...layerRules,
  { name: "known-folders-only", from: { path: "^src/", pathNot: anyOf(LAYERS.flat()) }, to: {} },
  {
    name: "features-only-in-their-lists",
    from: { path: anyOf(SHELLS), pathNot: FEATURE_LISTS },
    to: { path: anyOf(FEATURES) },
  },
  {
    name: "no-inner-files-of-a-feature",
    from: { path: FEATURE_LISTS },
    to: { path: anyOf(FEATURES), pathNot: "/feature\\.tsx?$" },
  },
  {
    name: "react-only-in-the-page",
    from: { path: "^src/", pathNot: PAGE_CODE },
    to: { path: ["node_modules/(react|react-dom|zustand|@xyflow)/", ...PAGE_CODE] },
  },
  { name: "node-only-in-commands", from: { path: "^src/", pathNot: NODE_CODE }, to: { dependencyTypes: ["core"] } },
  { name: "commands-only-in-node", from: { path: "^src/", pathNot: NODE_CODE }, to: { path: NODE_CODE } },
  { name: "no-import-cycles", from: {}, to: { circular: true } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
