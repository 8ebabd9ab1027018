import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { readRecording } from "../../../src/formats/read-recording";
import { button, downloaded, drawn, expectText, indicator, menu, useApp } from "../../app/app";
import { simulated, wavOf } from "../../instruments";
import { scratchFolder } from "../../scratch-folder";
import { tone } from "../../signals";

const folder = scratchFolder(afterAll);
const sound = join(folder, "microphone.wav");
const app = useApp({
  extraFlags: ["--use-fake-device-for-media-stream", `--use-file-for-fake-audio-capture=${sound}`],
});

/** Chromium reads the file each time the microphone is opened. */
async function listeningTo(wave, address = "", before = () => {}) {
  writeFileSync(sound, wavOf(wave));
  const context = await app.newContext({ permissions: ["microphone"] });
  await context.addInitScript(before);
  const page = await app.open(address, context);
  await page.locator(".plot canvas").first().waitFor();
  await button(page, "Start").click();
  return page;
}

it.each(["track", "worklet"])(
  "a 40 Hz tone arrives from the %s within 1 dB, and is kept when the microphone is unplugged",
  async (way) => {
    const page = await listeningTo(tone(40, 5, 48_000), `#${way}`, () => {
      if (location.hash === "#worklet") delete window.MediaStreamTrackProcessor;
      // The blank page that a tab starts on has no devices.
      if (!navigator.mediaDevices) return;
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
    });
    await expect.poll(() => page.locator("meter").evaluate(({ value }) => value)).toBeCloseTo(-6, 0);
    await button(page, "Live settings").click();
    await expectText(page.getByLabel("Device"), /Fake/);
    await page.keyboard.press("Escape");
    await button(page, "Record").click();
    await button(page, /^Finish 0:0[2-9]/).waitFor();
    await page.evaluate(() => window.stream.getTracks()[0].dispatchEvent(new Event("ended")));
    await expectText(page.getByRole("alert"), /microphone was unplugged/);
    await expectText(page.locator(".recording"), /^recording-.*\.wav/);
    const [channel] = (await readRecording([await downloaded(page, () => menu(page, "File", "Save recording"))]))
      .channels;
    const rms = Math.sqrt(channel.read().reduce((sum, value) => sum + value * value, 0) / channel.length);
    expect(Math.abs(20 * Math.log10(rms / (0.5 / Math.SQRT2)))).toBeLessThan(1);
    expect(channel.length / channel.sampleRate).toBeGreaterThanOrEqual(2);
  },
);

it.each(["murmur-timing", "pulse-monitor"])(
  "%s shows the right heart rate from the first 8 s of sound",
  async (name) => {
    const page = await listeningTo(
      (await simulated({ rateBpm: 96, rateHz: 48_000, seconds: 20 })).wave,
      `?instrument=${name}`,
    );
    // In the sound's own time, so that a slow machine does not decide the test.
    const secondsHeard = await page.waitForFunction(() => {
      const rate = parseFloat(document.querySelector('[data-indicator="heartRate"]').textContent);
      const end = document.querySelector(".plot").figure.x.range[1];
      // The number comes before the graph, which until then holds the built-in source's 8 s.
      return Math.abs(rate - 96) <= 2 && end !== 8 && end;
    });
    expect(await secondsHeard.jsonValue()).toBeLessThan(8);
    await button(page, "Stop").click();
    await button(page, "Start").waitFor();
  },
);

it("clipping lights the lamp, and voice processing that stays on is reported", async () => {
  const loud = tone(40, 1, 48_000);
  const page = await listeningTo(
    { ...loud, samples: loud.samples.map((value) => Math.max(-1, Math.min(1, 4 * value))) },
    "",
    () => {
      const read = MediaStreamTrack.prototype.getSettings;
      MediaStreamTrack.prototype.getSettings = function () {
        return { ...read.call(this), noiseSuppression: true };
      };
    },
  );
  await page.locator(".clip-lamp[data-lit]").waitFor();
  await expectText(page.locator(".live-bar"), /kept noise suppression on/);
});

it("refused permission says how to allow it, and changes nothing", async () => {
  const page = await app.open("", await app.newContext({ permissions: [] }));
  await button(page, "Start").click();
  await expectText(page.getByRole("alert"), /not allowed to use the microphone\. Allow it/);
  expect([
    await indicator(page, "heartRate").innerText(),
    (await drawn(indicator(page, "waveformGraph"))).range,
  ]).toEqual(["75 bpm", [0, 8]]);
});
