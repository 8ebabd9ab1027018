/** A folder imports only from the rows below its own. */
const LAYERS = [
  ["library"],
  ["app", "cli"],
  ["editor", "panels", "server"],
  ["widgets"],
  ["store"],
  ["study"],
  ["nodes", "acquire"],
  ["runtime", "cardio", "formats"],
  ["document", "dsp"],
];

const anyOf = (folders) => `^src/(${folders.join("|")})/`;

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => ({
    name: `layer-${folder}`,
    severity: "error",
    from: { path: anyOf([folder]) },
    to: { path: "^src/", pathNot: anyOf([folder, ...LAYERS.slice(depth + 1).flat()]) },
  })),
);

module.exports = {
  forbidden: [
    ...layerRules,
    { name: "known-folders-only", severity: "error", from: { path: "^src/", pathNot: anyOf(LAYERS.flat()) }, to: {} },
    {
      name: "no-react-below-store",
      severity: "error",
      from: { path: anyOf(LAYERS.slice(LAYERS.findIndex((row) => row.includes("store")) + 1).flat()) },
      to: { path: "node_modules/(react|react-dom|zustand|@xyflow)/" },
    },
    {
      name: "node-only-in-cli",
      severity: "error",
      from: { path: "^src/", pathNot: anyOf(["cli", "server"]) },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-import-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
