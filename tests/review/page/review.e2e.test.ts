import axe from "axe-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { unpackArchive } from "../../../src/review/examination/archive";
import { createToken, revokeTokens } from "../../../src/review/server/tokens";
import { unpackInstrument } from "../../../src/store/sharing";
import {
  button,
  downloaded,
  expectCount,
  expectText,
  indicator,
  menu,
  openFile,
  savedInstrument,
  settled,
  useApp,
} from "../../app/app";
import { simulated, wavOf } from "../../instruments";
import { startLink } from "../link";
import { AWKWARD, examination, removeServers, startServer } from "../server";

afterAll(removeServers);

const app = useApp({ drawsOnDemand: true });
let server, wav;
beforeAll(async () => {
  server = await startServer();
  wav = wavOf((await simulated({ rateBpm: 66 })).wave);
});

const dialog = (page) => page.getByRole("dialog");
const state = (page) => dialog(page).locator(".outbox .badge");

async function expectSound(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
  await expectCount(page.locator('img[src="x"]'), 0);
}

async function signIn(token) {
  const page = await (await app.newContext()).newPage();
  await page.goto(`${server.url}review`);
  await page.getByLabel("Reviewer’s token").fill(token);
  await button(page, "Sign in").click();
  return page;
}

it("what is sent offline outlasts the page, arrives once and byte for byte, and gets its reply", async () => {
  const clinic = await app.newContext({ serviceWorkers: "allow" });
  const first = await app.open(`${server.url}?instrument=remote-heart-rate`, clinic);
  await first.waitForFunction(() => navigator.serviceWorker.controller);
  await clinic.setOffline(true);
  await server.stop();
  await first.reload();
  await openFile(first, "Open recording", "heart.wav", wav);
  await expectText(indicator(first, "heartRate"), /66/);
  await first.getByLabel("Patient name").fill(AWKWARD);
  await first.getByLabel("Patient id").fill("TEST-7");
  await button(first, "Send for review").click();
  await dialog(first).getByLabel("Sender’s token").fill(server.sender);
  await expectSound(first);
  await button(dialog(first), "Send").click();
  await expectText(dialog(first), /Waiting[^]*cannot be reached/);
  const queued = await downloaded(first, () => button(first, "Save as zip").click());
  expect(queued.name).toMatch(/^examination-[0-9a-f-]+\.zip$/);
  await first.close();

  await server.start();
  expect((await server.list()).examinations).toEqual([]);
  await clinic.setOffline(false);
  const sender = await app.open(server.url, clinic);
  await button(sender, "Outbox").waitFor();
  const { examinations } = await server.list();
  expect(examinations).toMatchObject([{ patientId: "TEST-7", patientName: AWKWARD, isSimulated: false }]);
  expect((await server.zip(examinations[0].id)).equals(queued.bytes)).toBe(true);
  expect(wav.equals(unpackArchive("zip", queued.bytes).files["recording.wav"])).toBe(true);

  await button(sender, "Send for review").click();
  await button(dialog(sender), "Send").click();
  await expectText(state(sender), /^Sent$/);
  expect((await server.list()).examinations).toEqual(examinations);

  await server.send(examination({ patientId: "TEST-7", patientName: AWKWARD, heartRate: 80 }));
  await server.send(examination({ patientId: "OTHER" }));
  const reviewer = await signIn(server.reviewer);
  const rows = reviewer.locator(".listing a");
  await expectCount(rows, 3);
  await reviewer.getByRole("searchbox").fill("пациент");
  await expectCount(rows, 2);
  await rows.last().click();
  await reviewer.getByRole("img", { name: "Heart rate in bpm, oldest first: 80, 66" }).waitFor();
  expect(await reviewer.locator("article h2").innerText()).toContain(AWKWARD);
  await reviewer.locator("audio").evaluate((audio) => audio.play());
  await expect.poll(() => reviewer.locator("audio").evaluate((audio) => audio.currentTime)).toBeGreaterThan(0);
  expect(await reviewer.locator("audio").evaluate(({ duration }) => duration)).toBe(8);
  expect(await reviewer.locator(".picture img").evaluate(({ naturalWidth }) => naturalWidth)).toBe(1500);
  await reviewer.getByLabel("Your reply").fill(AWKWARD);
  await button(reviewer, "Send reply").click();
  await reviewer.getByRole("list", { name: "Replies" }).waitFor();
  await expectSound(reviewer);

  await button(sender, "Check now").click();
  await expectText(state(sender), /^Replied$/);
  expect(await dialog(sender).getByRole("list", { name: "Replies" }).innerText()).toContain(AWKWARD);
  await expectSound(sender);

  expect((await downloaded(reviewer, () => button(reviewer, "Download").click())).bytes.equals(queued.bytes)).toBe(
    true,
  );
  const [editor] = await Promise.all([reviewer.waitForEvent("popup"), button(reviewer, "Open in editor").click()]);
  await expectText(indicator(editor, "heartRate"), /66/);
  expect(await editor.getByLabel("Patient name").inputValue()).toBe(AWKWARD);
  await editor.close();
  await button(reviewer, "Delete").click();
  await button(reviewer, "Delete for good").click();
  await expectCount(rows, 1);
  expect((await server.list()).examinations.map(({ id }) => id)).not.toContain(examinations[0].id);
});

it("an editor on another address sends nothing until Send, keeps what is refused, and retries by itself", async () => {
  const page = await app.open();
  const requests = [];
  page.on("request", (request) => request.url().startsWith(server.url) && requests.push(request.url()));
  let failedRequests = 0;
  page.on("requestfailed", () => failedRequests++);
  await button(page, "Send for review").click();
  await dialog(page).getByLabel("Server address").fill(`${server.url}review`);
  await dialog(page).getByLabel("Sender’s token").fill(server.reviewer);
  await button(dialog(page), "Send").click();
  await expectText(dialog(page).getByRole("alert"), /patient id is empty/);
  await dialog(page).getByLabel("Patient id").fill("TEST-8");
  const saved = await downloaded(page, () => button(page, "Save as zip").click());
  expect(requests).toEqual([]);

  await button(dialog(page), "Send").click();
  await expectText(dialog(page).getByRole("alert"), /reviewer's token/);
  await server.stop();
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect.poll(() => failedRequests).toBeGreaterThan(0);
  await dialog(page).getByLabel("Sender’s token").fill(server.sender);
  await button(page, "Use this server").click();
  await expectText(dialog(page), /Next try at/);
  await server.start();
  await expectText(state(page), /^Sent$/);
  expect((await server.list({ patientId: "TEST-8" })).examinations).toMatchObject([
    { instrument: "Murmur timing", isSimulated: true },
  ]);

  await button(page, "Close").click();
  await openFile(page, "Open recording", saved.name, saved.bytes);
  await expectText(page.locator(".app-header .recording"), /^simulated-examination/);
  await menu(page, "File", "Instruments…");
  await page.locator('[data-instrument="remote-heart-rate"]').click();
  await page.getByLabel("Patient name").fill("Secret name");
  await settled(page);
  await menu(page, "File", "Copy share link");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  for (const passedOn of [unpackInstrument(link.split("#share=")[1]), await savedInstrument(page)])
    expect(passedOn.nodes.find(({ id }) => id === "patientName").params.value).toBe("");
});

async function sendTo(page, url, patientId) {
  await button(page, "Send for review").click();
  await dialog(page).getByLabel("Patient id").fill(patientId);
  if (url) {
    await dialog(page).getByLabel("Server address").fill(url);
    await dialog(page).getByLabel("Sender’s token").fill(server.sender);
  }
}

it("an upload from another origin resumes after the page is reloaded and Send is pressed again", async () => {
  const long = wavOf((await simulated({ seconds: 100 })).wave);
  const link = await startLink(server, { up: [600_000], staysDown: true });
  const page = await app.open("?instrument=remote-heart-rate");
  for (const url of [link.url, null]) {
    await openFile(page, "Open recording", "long.wav", long);
    await expectText(page.locator(".app-header .recording"), /^long/);
    await settled(page);
    await sendTo(page, url, "LONG");
    await button(dialog(page), "Send").click();
    await expectText(dialog(page), /Waiting[^]*cannot be reached/);
    if (url) await page.reload().then(() => settled(page));
  }
  link.isDown = false;
  // The outbox may get there first by itself.
  await button(page, /^(Try|Check) now$/).click();
  await expectText(state(page), /^Sent$/);
  const [{ bytes }] = (await server.list({ patientId: "LONG" })).examinations;
  expect(link.up - bytes).toBeLessThan(300_000);
});

it("an https page names mixed content, keeps the examination, and may send to loopback", async () => {
  const context = await app.newContext();
  await context.route("http://review.test/**", (route) => route.abort());
  await context.route("https://localhost/**", async (route) =>
    route.fulfill({
      response: await route.fetch({ url: route.request().url().replace("https://localhost/", app.url) }),
    }),
  );
  await context.grantPermissions(["local-network-access"]).catch(() => {});
  const page = await app.open("https://localhost/", context);
  await sendTo(page, "http://review.test", "MIXED");
  await expectText(dialog(page), /browser blocks .* mixed content\. Give the server's https:/);
  await button(dialog(page), "Send").click();
  await expectText(dialog(page), /Waiting[^]*mixed content/);
  await button(dialog(page), "Change").click();
  await dialog(page).getByLabel("Server address").fill(server.url);
  await button(page, "Use this server").click();
  await expectText(state(page), /^Sent$/);
  expect((await server.list({ patientId: "MIXED" })).examinations).toHaveLength(1);
  await context.unrouteAll({ behavior: "ignoreErrors" });
});

it("the review page turns a sender away, and clears the screen once its token is revoked", async () => {
  await server.send(examination());
  const page = await signIn(server.sender);
  await expectText(page.getByRole("alert"), /sender's token/);
  await page.getByLabel("Reviewer’s token").fill(createToken(server.database, "Leaving", "reviewer"));
  await button(page, "Sign in").click();
  await expectText(page.locator(".listing"), /Test Patient/);
  revokeTokens(server.database, "Leaving");
  await button(page, "Refresh").click();
  await expectText(page.getByRole("alert"), /revoked/);
  expect(await page.locator("body").innerText()).not.toContain("Test Patient");
});
