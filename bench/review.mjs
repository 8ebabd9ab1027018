// Lists and searches a real server on loopback with 1,000 and with 100,000 examinations: npm run bench:review
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../src/dsp/quantile";
import { seededRandom } from "../src/dsp/random";
import { openDatabase } from "../src/review/server/database";
import { insertExamination } from "../src/review/server/examinations";
import { createToken, holderOf } from "../src/review/server/tokens";

const SIZES = [1000, 100_000];
const [WARM_UP, REPEATS] = [30, 200];
const VISITS = 5;

const SYLLABLES = ["ba", "de", "fi", "go", "ku", "la", "me", "ni", "po", "ru", "sa", "te", "vi", "wo", "zu"];
const idOf = (patient) => `P-${String(patient).padStart(6, "0")}`;

/** Names are random syllables. A patient keeps one, at every size. */
function nameOf(patient) {
  const random = seededRandom(patient + 1);
  const word = (length) => Array.from({ length }, () => SYLLABLES[Math.floor(random.uniform() * 15)]).join("");
  return `${word(2)} ${word(3)}`;
}

/** Stores through the server's own code. Each zip is 1 KiB of filler, since no list or search reads it. */
function fill(folder, count) {
  const database = openDatabase(folder);
  const sender = holderOf(database, createToken(database, "Clinic", "sender"));
  const bytes = new Uint8Array(1024);
  database.transaction(() => {
    for (let i = 0; i < count; i++) {
      const patient = i % (count / VISITS);
      const details = {
        patientId: idOf(patient),
        patientName: nameOf(patient),
        doctor: `Doctor ${SYLLABLES[i % 15]}x`,
        heartRate: 60 + (i % 40),
        instrument: "Remote heart rate",
        seconds: 10,
        channel: 1,
        isSimulated: false,
        warnings: [],
        madeAt: new Date(1.7e12 + 60_000 * i).toISOString(),
      };
      insertExamination(database, { id: i.toString(16).padStart(32, "0"), details, bytes }, sender);
    }
  });
  const token = createToken(database, "Reviewer", "reviewer");
  database.close();
  return token;
}

const CASES = {
  "First page": () => ({}),
  "A page from the middle": (count) => ({ cursor: count / 2 }),
  "One patient's history": () => ({ patientId: idOf(7) }),
  "Search: one letter": () => ({ q: "b" }),
  "Search: a word in every row": () => ({ q: "doctor" }),
  "Search: the same, from the middle": (count) => ({ q: "doctor", cursor: count / 2 }),
  "Search: a whole name": () => ({ q: nameOf(7) }),
  "Search: an id": () => ({ q: idOf(107) }),
  "Search: no match": () => ({ q: "nobody" }),
  "Search: two common words, never together": () => ({ q: "bax dex" }),
};

const root = mkdtempSync(join(tmpdir(), "lubdub-bench-"));
const servers = [];
try {
  for (const count of SIZES) {
    const data = join(root, String(count));
    const token = fill(data, count);
    const child = spawn(process.execPath, ["dist/cli/lubdub.js", "serve", "--data", data, "--port", "0"]);
    servers.push({ child, count, token, url: /http:\S+/.exec(String(await once(child.stdout, "data")))[0] });
  }
  const table = {};
  for (const [title, queryFor] of Object.entries(CASES)) {
    const [times, rows] = [SIZES.map(() => []), []];
    // The two sizes take turns, so that other work on the machine slows both alike.
    for (let turn = 0; turn < WARM_UP + REPEATS; turn++)
      for (const [i, { url, token, count }] of servers.entries()) {
        const start = performance.now();
        const response = await fetch(`${url}api/examinations?${new URLSearchParams(queryFor(count))}`, {
          headers: { Authorization: `Bearer ${token}` },
        });
        rows[i] = (await response.json()).examinations.length;
        if (turn >= WARM_UP) times[i].push(performance.now() - start);
      }
    const [small, large] = times.map(median);
    const rounded = (value) => Number(value.toFixed(2));
    table[title] = {
      rows: rows.join(" and "),
      "1,000 (ms)": rounded(small),
      "100,000 (ms)": rounded(large),
      ratio: rounded(large / small),
    };
  }
  console.log(`Median of ${REPEATS} requests; ${cpus().length} × ${cpus()[0].model}; Node ${process.versions.node}`);
  console.table(table);
} finally {
  await Promise.all(servers.map(({ child }) => child.kill() && once(child, "exit")));
  rmSync(root, { recursive: true, force: true });
}
