import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { saveHeart } from "../../src/course/cli/examples";
import { scratchFolder } from "../scratch-folder";
import { standIn } from "./physionet";

const FILES = { "x1.hea": "x1 2 2000 4\n", "x1.wav": "sound", "x1.dat": "ecg" };
const sumOf = (text) => createHash("sha256").update(text).digest("hex");
const HEART = {
  name: "x1",
  set: "challenge2016",
  files: { "x1.hea": null, "x1.wav": sumOf("sound"), "x1.dat": sumOf("ecg") },
};

async function setUp(files) {
  const [site, parent] = [await standIn(files), scratchFolder()];
  vi.stubEnv("LUBDUB_PHYSIONET", site.url);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { site, folder: join(parent, "examples") };
}

it("saves a record's files from their published folder, and fetches nothing twice", async () => {
  const { site, folder } = await setUp(FILES);
  expect([await saveHeart(HEART, folder), await saveHeart(HEART, folder)]).toEqual([true, false]);
  expect(site.asked).toEqual(Object.keys(FILES).map((name) => `/files/challenge-2016/1.0.0/training-a/${name}`));
  expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
});

it.each([
  [{ "x1.dat": "other" }, /x1.dat is not the published file/],
  [{ "x1.hea": "<html>Sign in" }, /x1.hea is not the published file/],
  [{ "x1.wav": undefined }, /status 404/],
])("keeps nothing of a record with a wrong or missing file: %j", async (change, message) => {
  const { folder } = await setUp({ ...FILES, ...change });
  await expect(saveHeart(HEART, folder)).rejects.toThrow(message);
  expect(existsSync(folder)).toBe(false);
});

it("never replaces a file that the user has changed", async () => {
  const { folder } = await setUp(FILES);
  await saveHeart(HEART, folder);
  writeFileSync(join(folder, "x1.wav"), "mine");
  await expect(saveHeart(HEART, folder)).rejects.toThrow(/Move it away/);
  expect(readFileSync(join(folder, "x1.wav"), "utf8")).toBe("mine");
});

it("says so when it is offline", async () => {
  const { site, folder } = await setUp(FILES);
  await site.stop();
  await expect(saveHeart(HEART, folder)).rejects.toThrow(/could not be reached. Check that this computer is online/);
});
