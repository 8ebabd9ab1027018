import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extractSubInstrument } from "../../src/document/edits/extract";
import { fragmentOf, insertFragment } from "../../src/document/edits/fragments";
import { locate } from "../../src/document/edits/locate";
import { moveNode } from "../../src/document/edits/move";
import {
  addNode,
  changeId,
  removeNodes,
  setBypassed,
  setLabel,
  setParam,
  toggleTerminal,
} from "../../src/document/edits/nodes";
import { placeItems } from "../../src/document/edits/panel";
import { addCase, removeCase, resizeNode, setIndexed } from "../../src/document/edits/structures";
import { connect, disconnect } from "../../src/document/edits/wires";
import { readInstrument, writeInstrument } from "../../src/document/file";
import { allNodes, copyOf } from "../../src/document/instrument";
import { REGISTRY } from "../../src/nodes/registry";
import { checkProgram } from "../../src/runtime/check";
import { Engine } from "../../src/runtime/engine";
import { isUserError } from "../../src/runtime/explain";
import { newEntry } from "../../src/runtime/new-entry";
import { toPlain } from "../../src/runtime/plain";
import { planWire, tunnelPolicy } from "../../src/runtime/wiring";
import { redone, startHistory, undone, withEdit } from "../../src/store/history";
import { diagram, instrumentOf, node, number, run, shipped, withParams } from "../instruments";

const ORIGIN = { x: 0, y: 0 };
const PLAIN = tunnelPolicy(REGISTRY);
const entryOf = (type) => newEntry(REGISTRY.get(type), ORIGIN);
const PARTS = {
  call: entryOf("sub-instrument"),
  terminal: (role) =>
    role === "argument" ? node("in", "input-terminal", { type: "any" }) : node("out", "output-terminal"),
};
const inside = (frame, index = 0) => [{ frame, index }];

function wire(instrument, from, to, fromPath = [], toPath = []) {
  const ends = [
    { at: from, path: fromPath },
    { at: to, path: toPath },
  ];
  connect(instrument, ...ends, planWire(copyOf(instrument), copyOf(instrument), REGISTRY, ...ends));
}

const START = instrumentOf(
  [
    number("k", 3),
    node("r", "ramp", { count: 3 }),
    node("yes", "boolean-constant", { value: true }),
    node("f", "formula"),
    node(
      "c",
      "case",
      {},
      {
        tunnels: [
          { name: "x", kind: "in" },
          { name: "y", kind: "out" },
        ],
        diagrams: [
          { when: "true", ...diagram([node("g", "formula")], "c.x > g.x, g.result > c.y") },
          { when: "false", ...diagram([], "c.x > c.y") },
        ],
      },
    ),
    node(
      "l",
      "for-loop",
      {},
      {
        tunnels: [
          { name: "x", kind: "in", indexed: true },
          { name: "y", kind: "out", indexed: true },
        ],
        diagrams: [diagram([node("h", "formula")], "l.x > h.x, h.result > l.y")],
      },
    ),
    node("s", "statistics"),
    node("out", "number-indicator"),
  ],
  "k.value > f.x, yes.value > c.selector, f.result > c.x, c.y > out.value, r.array > l.x, l.y > s.values",
);

const pick = (list, choice) => list[choice % list.length];
const TYPES = [
  "number-constant",
  "formula",
  "arithmetic",
  "statistics",
  "ramp",
  "case",
  "for-loop",
  "bundle",
  "slider",
  "number-indicator",
];
const paths = (doc) => [
  [],
  ...allNodes(doc).flatMap(({ id, diagrams = [] }) =>
    diagrams.map((_, index) => [...locate(doc, id).path, { frame: id, index }]),
  ),
];

function ports(doc, side) {
  return [...checkProgram(copyOf(doc), copyOf(doc), REGISTRY).nodes].flatMap(([id, checked]) => {
    const { path } = locate(doc, id);
    return [
      ...Object.keys(checked[side]).map((port) => ({ at: `${id}.${port}`, path })),
      ...Object.keys(checked.inner?.[side] ?? {}).map((port) => ({
        at: `${id}.${port}`,
        path: [...path, ...inside(id)],
      })),
    ];
  });
}

/** Each takes the document, one of its nodes, and two arbitrary numbers. */
const EDITS = {
  add: (doc, _, a, b) => addNode(doc, entryOf(pick(TYPES, a)), pick(paths(doc), b)),
  remove: (doc, { id }) => removeNodes(doc, [id]),
  wire(doc, _, a, b) {
    const [from, to] = [pick(ports(doc, "outputs"), a), pick(ports(doc, "inputs"), b)];
    if (from && to) wire(doc, from.at, to.at, from.path, to.path);
  },
  unwire: (doc, _, a) => disconnect(doc, pick(ports(doc, "inputs"), a) ?? { at: "", path: [] }),
  move: (doc, { id }, a, b) =>
    moveNode(
      doc,
      id,
      { x: a, y: b },
      pick(
        paths(doc).filter((path) => path.every(({ frame }) => frame !== id)),
        a,
      ),
      PLAIN,
    ),
  setNumber: (doc, _, a, b) =>
    allNodes(doc)
      .filter(({ type }, i) => type === "number-constant" && (a + i) % 2)
      .forEach(({ id }) => setParam(doc, id, "value", b % 5)),
  setFormula: (doc, { id, type }, a) =>
    type === "formula" && setParam(doc, id, "expression", pick(["x + 1", "x * x", "1 / x", "x +"], a)),
  flip: (doc) =>
    allNodes(doc)
      .filter(({ type }) => type === "boolean-constant")
      .forEach(({ id, params }) => setParam(doc, id, "value", !params.value)),
  editInside: (doc, _, a) =>
    Object.values(doc.subInstruments).forEach((sub) =>
      allNodes(sub).forEach(({ id, type }) => type === "formula" && setParam(sub, id, "expression", `x + ${a % 3}`)),
    ),
  bypass: (doc, { id, bypassed }) => setBypassed(doc, id, !bypassed),
  label: (doc, { id }, a) => setLabel(doc, id, pick(["", "<b>", "é"], a)),
  changeId: (doc, { id }, a) => changeId(doc, undefined, id, `n${a % 7}`),
  terminal: (doc, { id, type }) => type === "ramp" && toggleTerminal(doc, id, "start"),
  cases: (doc, { id, type }, a) => type === "case" && (a % 2 ? addCase(doc, id, "default") : removeCase(doc, id, 0)),
  index: (doc, { id, type, tunnels }, a, b) =>
    type === "for-loop" && tunnels.length > 0 && setIndexed(doc, id, pick(tunnels, a).name, b % 2 === 0),
  resize: (doc, { id, diagrams }, a, b) => diagrams && resizeNode(doc, id, { x: a, y: b, w: 300, h: 300 }),
  panel: (doc, { id }, a, b) => placeItems(doc, [{ node: id, x: a % 20, y: b, w: 4, h: 2 }]),
  paste: (doc, { id }, a, b) =>
    insertFragment(doc, doc, fragmentOf(doc, doc, [id, pick(allNodes(doc), a).id]), ORIGIN, pick(paths(doc), b)),
  extract: (doc, { id }, a) => extractSubInstrument(doc, doc, [id, pick(allNodes(doc), a).id], "Part", PARTS),
};

const choice = fc.nat(999);
const sessions = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), choice, choice, choice), {
  minLength: 4,
  maxLength: 25,
  size: "max",
});

/** The history after each edit. A refused edit leaves it as it was. */
function play(edits) {
  const histories = [startHistory(START)];
  for (const [name, which, a, b] of edits) {
    try {
      histories.push(
        withEdit(
          histories.at(-1),
          name,
          (doc) => allNodes(doc).length > 0 && EDITS[name](doc, pick(allNodes(doc), which), a, b),
        ),
      );
    } catch (error) {
      if (!isUserError(error)) throw error;
    }
  }
  return histories;
}

describe("any sequence of edits", () => {
  it("undoes to the start, redoes to the end, and survives save and open at every step", () => {
    fc.assert(
      fc.property(sessions, (edits) => {
        const histories = play(edits);
        for (const { instrument } of histories)
          expect(readInstrument("saved", writeInstrument(instrument))).toEqual(instrument);
        let history = histories.at(-1);
        while (history.past.length > 0) history = undone(history);
        expect(history.instrument).toEqual(START);
        while (history.future.length > 0) history = redone(history);
        expect(history.instrument).toEqual(histories.at(-1).instrument);
      }),
      { seed: 3, numRuns: 150 },
    );
  });

  it("runs incrementally to the same results as afresh, and never into a bug", async () => {
    const results = ({ outcomes }) =>
      Object.fromEntries(
        [...outcomes].map(([path, { state, error, warnings, outputs, shown }]) => [
          path,
          { state, error, warnings, values: [...outputs.values(), ...shown.values()].map(toPlain) },
        ]),
      );
    await fc.assert(
      fc.asyncProperty(sessions, async (edits) => {
        const engine = new Engine(REGISTRY);
        for (const { instrument } of play(edits)) {
          const fresh = results(await new Engine(REGISTRY, 0).run({ instrument, isFresh: true }));
          expect(results(await engine.run({ instrument }))).toEqual(fresh);
          expect(JSON.stringify(fresh)).not.toMatch(/Lubdub itself failed/);
        }
      }),
      { seed: 4, numRuns: 80 },
    );
  });
});

it("murmur-timing gives the same results after any changes of settings as it does afresh", async () => {
  const settings = fc.record(
    {
      "mra.wavelet": fc.constantFrom("db6", "sym8"),
      "denoise.levels": fc.constantFrom(1, 3),
      "threshold.percent": fc.constantFrom(8, 60),
      "notch.frequencyHz": fc.constantFrom(50, 9000),
      "envelope.method": fc.constantFrom("peaks", "rms"),
    },
    { requiredKeys: [] },
  );
  const engine = new Engine(REGISTRY);
  await fc.assert(
    fc.asyncProperty(settings, async (setting) => {
      const instrument = withParams(shipped("murmur-timing"), { ...setting, "simulator.seconds": 3 });
      expect((await run(instrument, { engine })).indicators).toEqual((await run(instrument)).indicators);
    }),
    { seed: 5, numRuns: 15 },
  );
});

it("edits of one gesture are one undo step", () => {
  const gesture = {};
  const history = [1, 2, 4].reduce(
    (last, value) => withEdit(last, "Drag", (doc) => setParam(doc, "k", "value", value), gesture),
    startHistory(START),
  );
  expect([history.past.map(({ name }) => name), undone(history).instrument]).toEqual([["Drag"], START]);
});

it("a node moved into a loop and out again keeps its result, and leaves no tunnel behind", async () => {
  const doc = copyOf(START);
  moveNode(doc, "f", ORIGIN, inside("l"), PLAIN);
  expect((await run(doc)).indicators.out).toBe(12);
  moveNode(doc, "f", ORIGIN, [], PLAIN);
  expect([(await run(doc)).indicators.out, locate(doc, "l").node.tunnels]).toEqual([
    12,
    locate(START, "l").node.tunnels,
  ]);
});

it("a node that two cases use cannot be moved into one of them", () => {
  expect(() => moveNode(copyOf(START), "f", ORIGIN, inside("c"), PLAIN)).toThrow(/from one case to another/);
});

it("a wire through a For loop's frame is indexed where the types call for it, and only there", () => {
  const doc = instrumentOf([
    node("r", "ramp"),
    number("k", 1),
    node("s", "statistics"),
    node("n", "number-indicator"),
    node("l", "for-loop", {}, { diagrams: [diagram([node("f", "formula", { expression: "x * k" })])] }),
  ]);
  wire(doc, "r.array", "f.x", [], inside("l"));
  wire(doc, "k.value", "f.k", [], inside("l"));
  wire(doc, "f.result", "s.values", inside("l"));
  wire(doc, "f.result", "n.value", inside("l"));
  expect(locate(doc, "l").node.tunnels.map(({ kind, indexed = false }) => [kind, indexed])).toEqual([
    ["in", true],
    ["in", false],
    ["out", true],
    ["out", false],
  ]);
});

it("making a sub-instrument changes no result, and its callers follow a terminal's new id", async () => {
  const doc = copyOf(shipped("murmur-timing"));
  const before = (await run(doc)).indicators;
  const { key } = extractSubInstrument(doc, doc, ["denoise", "mra", "peaks", "envelope"], "Middle", PARTS);
  changeId(doc, key, "in", "raw");
  expect([(await run(doc)).indicators, doc.nodes.length]).toEqual([before, shipped("murmur-timing").nodes.length - 3]);
});

it("a sub-instrument that would call itself is refused", () => {
  const history = startHistory(shipped("example-sub-instrument"));
  expect(() =>
    withEdit(history, "Add", (doc) => addNode(doc.subInstruments.findSounds, { ...PARTS.call, calls: "findSounds" })),
  ).toThrow(/recursion is not allowed/);
});
