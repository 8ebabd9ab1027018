// Every browser test fails on a violation. These show that the policy is in force, and that a violation is noticed.
import { afterAll, expect, it, onTestFinished } from "vitest";
import { removeServers, startServer } from "../review/server";
import { useApp } from "./app";
import { watchPolicy } from "./policy";
import { staticHost } from "./static-host";

afterAll(removeServers);

const app = useApp();

async function watched(url) {
  const violations = [];
  const context = await app.browser.newContext({ serviceWorkers: "block" });
  onTestFinished(() => context.close());
  await watchPolicy(context, (violation) => violations.push(violation.split(" ").slice(2, 4).join(" ")));
  return { page: await app.open(`${url}?view=diagram`, context), violations };
}

/** In a later task, since the debugger's own call is exempt. */
const mayEvaluate = async () => {
  await new Promise((resolve) => setTimeout(resolve));
  try {
    // eslint-disable-next-line no-new-func
    return new Function("return true")();
  } catch {
    return false;
  }
};

it("on a host that sends no policy, the page runs no inline script, no text and no script of another origin", async () => {
  const { page, violations } = await watched((await staticHost()).url);
  expect(await page.evaluate(mayEvaluate)).toBe(false);
  const elsewhere = `${app.url}service-worker.js`;
  await page.evaluate((src) => {
    for (const script of [{ textContent: "window.hasRun = true" }, { src }])
      document.body.append(Object.assign(document.createElement("script"), script));
  }, elsewhere);
  await expect
    .poll(() => violations)
    .toEqual(["script-src eval", "script-src-elem inline", `script-src-elem ${elsewhere}`]);
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
});

it.each([
  ["lubdub", async () => app.url],
  ["lubdub serve", async () => (await startServer()).url],
])("%s sends the page's policy as a header, forbids framing, and binds the worker too", async (_, address) => {
  const url = await address();
  for (const path of ["", "index.html", "review.html"]) {
    const response = await fetch(url + path);
    const [, tag] = /http-equiv="Content-Security-Policy" content="([^"]+)"/.exec(await response.text());
    expect(response.headers.get("content-security-policy")).toBe(`${tag}; frame-ancestors 'none'`);
  }
  const { page, violations } = await watched(url);
  expect(await page.workers()[0].evaluate(mayEvaluate)).toBe(false);
  await expect.poll(() => violations).toEqual(["script-src eval"]);
});
