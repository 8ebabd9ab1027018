import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { simulated, wavOf } from "../instruments";
import { scratchFolder } from "../scratch-folder";
import { changed, noise } from "../signals";
import { writeFiles } from "../study/cohort";

it("the script behind the manual's denoising table measures a gain in each noise", async () => {
  const folder = scratchFolder();
  writeFiles(folder, {
    "clean/heart.wav": wavOf((await simulated({ seconds: 3 })).wave),
    "clean/labels.csv": "file,murmur\nheart.wav,none",
    "circor/rub.wav": wavOf(changed(noise(4, 1), (value) => value / 10)),
    "circor/rub.tsv": "0\t4\t0\n",
    "circor/labels.csv": "file,patient,patientMurmur\nrub.wav,1,absent",
  });
  const folders = ["clean", "circor"].map((name) => join(folder, name));
  const { stdout } = await promisify(execFile)("npm", ["run", "eval:denoise", "--", ...folders, "--unet-only"]);
  expect(stdout).toContain("on 1 recordings at -5 dB, with 1 backgrounds");
  expect(Number(/mean of the four: (\S+) dB/.exec(stdout)[1])).toBeGreaterThan(8);
});
