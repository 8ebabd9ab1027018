import { describe, expect, it } from "vitest";
import { checkedFaults, readCases } from "../../src/study/cohort/cases";
import { readCohort } from "../../src/study/cohort/cohort";
import { patientsOf } from "../../src/study/cohort/patients";

const encoded = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

async function opened(files) {
  const read = async (path) => ({ name: path.split("/").at(-1), bytes: encoded(files[path]) });
  const folder = { paths: Object.keys(files), read, digest: async (path) => `of ${path}` };
  const cohort = await readCohort(folder);
  const cases = await readCases(cohort.listed, patientsOf(cohort.listed).ids, folder);
  const byInput = Object.fromEntries(cases.map((each) => [each.case.input, { ...each.case, ...each.truth }]));
  return { cohort, byInput, faults: checkedFaults(cohort.faults, cases), cases };
}

const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

describe("labels.csv", () => {
  it.each([
    ["plain", "file,patient,murmur,breathRate,ward\na.wav,007,systolic,12.5,East\n"],
    [
      "from a German Excel",
      "\ufeffsep=;\r\nFile;Patient;Murmur;Breath rate;ward;\r\na.wav;007;Systolic;12,5;East;\r\n;;;;;\r\n",
    ],
    [
      "with tabs, quotes and no extension",
      'ward\tfile\tpatient\tmurmur\tbreathRate\n"East"\t./a\t007\t systolic\t12.5',
    ],
  ])("is read %s", async (_, text) => {
    const { byInput, faults } = await opened({ "labels.csv": text, "a.wav": "" });
    expect(byInput).toMatchObject({ "a.wav": { patient: "007", murmur: "systolic", breathRate: 12.5 } });
    expect([faults, Object.fromEntries(byInput["a.wav"].cells).ward]).toEqual([[], "East"]);
  });

  it.each([
    ["name,murmur\na.wav,none", /no column "file"/],
    ["file,murmur,Murmur\na.wav,none,none", /two columns "murmur"/],
    ["file,age,murmur\na.wav,3,5,none", /does not have the 3 cells/],
    ["file,age,murmur\na.wav,none", /does not have the 3 cells/],
    ['file,note\na.wav,"loud\nb.wav,soft', /separators and quotes/],
    ["file,murmur\na.wav,none\na.wav,systolic", /two different rows/],
    ["file,murmur\na.wav,yes", /murmur of a.wav cannot be "yes". Use one of none, systolic/],
    ["file,heartRate\na.wav,72 bpm", /Give it as a number/],
  ])("%j is refused for scoring", async (text, reason) => {
    const { cohort, cases } = await opened({ "labels.csv": text, ...empty("a.wav b.wav") });
    expect(() => checkedFaults(cohort.faults, cases, true)).toThrow(reason);
  });

  it("scores what it names, even if that is missing, while a batch takes all that is there", async () => {
    const { cohort } = await opened({
      "ward/labels.csv": "file\na.hea\ngone.wav",
      ...empty("ward/a.wav ward/a.hea ward/a.dat b.wav"),
    });
    expect(cohort.listed).toMatchObject([
      { path: "ward/a.hea", companions: ["ward/a.wav", "ward/a.dat"] },
      { path: "ward/gone.wav" },
    ]);
    expect(cohort.members.map(({ path }) => path)).toEqual(["b.wav", "ward/a.wav"]);
    expect(cohort.warnings.join(" ")).toMatch(/cannot be found: ward\/gone.wav.*without a row.*b.wav/);
  });
});

it("finds patients in names, by a pattern, or nowhere, and says how", () => {
  const of = (names, pattern) =>
    patientsOf(
      names.split(" ").map((path) => ({ path, cells: [] })),
      pattern,
    );
  expect(of("P49572_MV.wav x/P49572_AV.wav 9979_AV_2.wav sub-01_apex.wav New_AS_004.wav")).toEqual({
    ids: ["P49572", "P49572", "9979", "sub-01", null],
    note: expect.stringMatching(/^Patients: 3, found from the start of the file names.*For 1 recording none/),
  });
  expect(of("ann/1.wav bo/1.wav", "^([^/]+)/").ids).toEqual(["ann", "bo"]);
  expect(of("a.wav b.wav").note).toMatch(/No patients are named/);
  expect(() => of("ann/1.wav 2.wav", "^[^/]+/")).toThrow(/finds nothing in 2.wav/);
  expect(() => of("a.wav", "(")).toThrow(/no regular expression/);
});

it("reads true times beside a recording, which are no recordings themselves", async () => {
  const { byInput, faults } = await opened({
    ...empty("a.wav b.wav c.wav"),
    "a.r.txt": "0.5\r\n1.25\r\n",
    "a.txt":
      "1.0\t1.1\tS1\n1.3\t1.4\ts2\n2.0\t2.1\tS1\n2.3\t2.4\tS2\n9.0\t9.1\tS1\n9.3\t9.4\tS2\n10\t10.1\tS1\n10.3\t10.4\tS2",
    "b.beats.txt": "0.5\tN\n1.0\tother\n",
    "c.r.txt": "0.5\n1,25\n",
  });
  expect(Object.keys(byInput)).toEqual(["a.wav", "b.wav", "c.wav"]);
  expect(byInput["a.wav"].rPeaks).toEqual([0.5, 1.25]);
  expect(byInput["a.wav"].states.map(([, , state]) => state).join("")).toBe("123412301234123");
  expect(byInput["b.wav"].beats).toEqual([
    { time: 0.5, isNormal: true },
    { time: 1, isNormal: false },
  ]);
  expect(faults).toEqual([expect.stringMatching(/Row 2 of c.r.txt cannot be read/)]);
});

describe("PhysioNet's layout of", () => {
  it("CirCor gives a murmur only where it was heard, and joins a patient's two numbers", async () => {
    const patient = (id, sites, fields) => ({
      [`training_data/${id}.txt`]: [
        `${id} ${sites.length} 4000`,
        ...sites.map(
          (site) => `${site.slice(0, 2)} ${["hea", "wav", "tsv"].map((end) => `${id}_${site}.${end}`).join(" ")}`,
        ),
        ...Object.entries({
          "Systolic murmur timing": "nan",
          "Diastolic murmur timing": "nan",
          "Additional ID": "nan",
          ...fields,
        }).map(([name, text]) => `#${name}: ${text}`),
      ].join("\n"),
      ...Object.fromEntries(
        sites.flatMap((site) =>
          ["hea", "wav", "tsv"].map((end) => [`training_data/${id}_${site}.${end}`, "0\t1\t0\n1\t1.1\t1\n"]),
        ),
      ),
    });
    const { byInput, cohort } = await opened({
      ...empty("training_data.csv RECORDS SHA256SUMS.txt"),
      ...patient(10, ["AV", "MV_1"], {
        Murmur: "Present",
        "Murmur locations": "MV+TV",
        "Systolic murmur timing": "Early-systolic",
      }),
      ...patient(20, ["AV"], { Murmur: "Absent", "Additional ID": "10" }),
      ...patient(30, ["AV"], { Murmur: "Unknown" }),
    });
    expect(
      Object.values(byInput).map(({ patient, murmur, timing, states }) => [patient, murmur, timing, states.length]),
    ).toEqual([
      ["10", undefined, undefined, 2],
      ["10", "systolic", "early-systolic", 2],
      ["10", "none", undefined, 2],
      ["30", undefined, undefined, 2],
    ]);
    expect(cohort.members).toHaveLength(4);
  });

  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const element = (type, bytes) => Buffer.concat([words(type, bytes.length), bytes, Buffer.alloc(-bytes.length & 7)]);
  const matrix = (kind, size, name, ...content) =>
    element(
      14,
      Buffer.concat([
        element(6, words(kind, 0)),
        element(5, words(...size)),
        element(1, Buffer.from(name)),
        ...content,
      ]),
    );

  /** An N × 2 cell array, with each name in a cell of its own. */
  function statesFile(rows) {
    const samples = rows.map(([sample]) => matrix(6, [1, 1], "", element(6, words(sample))));
    const names = rows.map(([, name]) =>
      matrix(1, [1, 1], "", matrix(4, [1, name.length], "", element(16, Buffer.from(name)))),
    );
    const header = Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\0\x01IM`);
    return Buffer.concat([header, matrix(1, [rows.length, 2], "state_ans", ...samples, ...names)]);
  }

  it("the 2016 challenge gives the corrected states without their noise, and each recording once", async () => {
    const rows = [
      [1, "S1"],
      [201, "systole"],
      [601, "(N"],
      [801, "S2"],
      [1001, "N)"],
      [1201, "diastole"],
      [2001, "S1"],
    ];
    const { byInput } = await opened({
      ...empty("training-a/a0001.wav training-a/a0001.hea training-a/a0001.dat validation/a0001.wav"),
      ...empty(
        "annotations/springer_alg/training-a-Aut/a0001_StateAns0.mat annotations/updated/training-a/REFERENCE_withSQI.csv",
      ),
      "training-a/REFERENCE.csv": "a0001,1\r\n",
      "validation/REFERENCE.csv": "a0001,1\n",
      "annotations/hand_corrected/training-a_StateAns/a0001_StateAns.mat": statesFile(rows),
    });
    expect(Object.keys(byInput)).toEqual(["training-a/a0001.wav"]);
    const [{ states, cells }] = Object.values(byInput);
    expect(states).toEqual([
      [0, 0.1, 1],
      [0.1, 0.3, 2],
      [0.3, 0.4, 0],
      [0.4, 0.5, 0],
      [0.5, 0.6, 0],
      [0.6, 1, 4],
    ]);
    expect(cells).toContainEqual(["condition", "abnormal"]);
  });

  it("MIT-BIH gives the beats of the listed records, as far as their signals go", async () => {
    // N after 180 ticks, a change of rhythm, V after 360 more, and N beyond the end.
    const atr = Buffer.from(Uint16Array.of((1 << 10) | 180, 28 << 10, (5 << 10) | 360, (1 << 10) | 900, 0).buffer);
    const record = (stem) => ({
      [`${stem}.hea`]: "100 1 360 720\n100.dat 212 200",
      [`${stem}.dat`]: "",
      [`${stem}.atr`]: atr,
    });
    const { byInput } = await opened({ RECORDS: "100\n", ...record("100"), ...record("x_mitdb/x_100") });
    expect(Object.values(byInput)).toMatchObject([
      {
        input: "100.hea",
        beats: [
          { time: 0.5, isNormal: true },
          { time: 1.5, isNormal: false },
        ],
      },
    ]);
  });
});
