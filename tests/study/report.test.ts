import { expect, it } from "vitest";
import { readInstrument, writeInstrument } from "../../src/document/file";
import { withoutPatient } from "../../src/document/patient";
import { variablesOf } from "../../src/runner/variables";
import { reportHtml } from "../../src/study/report/page";
import { instrumentOf, node, run, shipped, withParams } from "../instruments";

const reportOf = async (instrument) =>
  reportHtml({ instrument, outcomes: (await run(instrument)).outcomes, recording: null, files: [] });
const methodsIn = (html) => /<h2>Methods<\/h2>(.*?)<h2>/s.exec(html)[1];

it.each(["time-frequency", "front-end", "example-case", "example-loop", "example-sub-instrument"])(
  "of %s draws every graph, gives every parameter, and restores the instrument",
  async (name) => {
    const instrument = shipped(name);
    const html = await reportOf(instrument);
    const shown = html.slice(html.indexOf("<body>"));
    const graphs = instrument.nodes.filter(({ type }) => type.endsWith("graph"));
    expect(/<h2>Results<\/h2>(.*?)<h2>/s.exec(shown)[1].match(/<svg role="img"/g)).toHaveLength(graphs.length);
    expect(shown).not.toMatch(/NaN|undefined|Infinity|\[object/);
    expect(shown.match(/<div class="typed /g)).toHaveLength(
      variablesOf(instrument).filter(({ node }) => node.entry.type !== "note").length,
    );
    expect(writeInstrument(readInstrument("report.html", html))).toBe(writeInstrument(instrument));
  },
);

it("describes only the steps and parameters that took effect, and says that the sound is simulated", async () => {
  const instrument = withParams(shipped("murmur-timing"), { "mra.wavelet": "sym8", "simulator.seconds": 3 });
  instrument.nodes.find(({ id }) => id === "notch").bypassed = true;
  const html = await reportOf(instrument);
  expect(methodsIn(html)).toMatch(
    /Notch was bypassed\. The signal from Resample was detrended.*6 levels of the discrete sym8 wavelet transform.* \[1\]/,
  );
  expect(methodsIn(html)).not.toMatch(/notch-filtered|σ/);
  expect(html).toMatch(/<h2>References<\/h2><ol><li>Mallat/);
  expect(html).toContain("These results come from simulated sound");
});

it("refuses a web page that is no report, with the remedy", () => {
  expect(() => readInstrument("index.html", "<!DOCTYPE html><p>Hello")).toThrow(/no instrument in it. Choose a report/);
});

it("shows at its top the patient whom it carries", async () => {
  const instrument = instrumentOf([node("who", "patient-detail", { field: "patientId", value: "P<7>" })]);
  const facts = async (each) => /<dl class="facts">(.*?)<dt>Input/s.exec(await reportOf(each))[1];
  expect(await facts(instrument)).toMatch(/^<dt>Patient id<\/dt><dd[^>]*>P&#60;7&#62;<\/dd>$/);
  expect(await facts(withoutPatient(instrument))).toBe("");
});
