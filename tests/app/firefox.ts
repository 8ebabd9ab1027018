// Drives an ordinary Firefox over Marionette, its own WebDriver protocol. Playwright works only with a patched build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { delimiter, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { scratchFolder } from "../scratch-folder";

const PATIENCE_MS = 30_000;
/** Any free port, and no traffic of the browser's own. */
const PREFERENCES = 'user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n';

export const FIREFOX = [
  process.env.FIREFOX_PATH,
  ...process.env.PATH.split(delimiter).map((folder) => join(folder, "firefox-esr")),
].find((path) => path && existsSync(path));

/** Each message is its length in bytes, a colon, and JSON. */
async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(":") + 1;
    // One command is open at a time, so nothing follows a whole message.
    if (start === 0 || bytes.length < start + parseInt(bytes.toString("latin1", 0, start))) continue;
    yield JSON.parse(bytes.toString("utf8", start));
    bytes = Buffer.alloc(0);
  }
}

async function launch(profile) {
  writeFileSync(join(profile, "user.js"), PREFERENCES);
  const flags = ["--headless", "--marionette", "--remote-allow-system-access", "--no-remote", "--profile", profile];
  const firefox = spawn(FIREFOX, flags, { stdio: "ignore" });
  const ended = once(firefox, "exit");
  onTestFinished(async () => {
    firefox.kill();
    await ended;
  });
  const port = () => Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8"));
  const socket = connect(await vi.waitFor(port, PATIENCE_MS * 2), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  const messages = messagesOf(socket);
  const greeting = messages.next();
  return async (command, parameters = {}) => {
    await greeting;
    const json = JSON.stringify([0, 0, command, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result.value;
  };
}

/** One tab, until the test ends. A selector is CSS, or XPath if it starts with a slash; each use waits for its element. */
export async function openFirefox() {
  const folder = scratchFolder();
  const send = await launch(folder);
  await send("WebDriver:NewSession", { timeouts: { implicit: PATIENCE_MS } });
  await send("WebDriver:SetWindowRect", { width: 1366, height: 853 });
  const run = (script, ...args) => send("WebDriver:ExecuteScript", { script, args });
  const find = (value) =>
    send("WebDriver:FindElement", { using: value.startsWith("/") ? "xpath" : "css selector", value });
  const on = async (selector, command, parameters = {}) =>
    send(command, { id: Object.values(await find(selector))[0], ...parameters });

  return {
    find,
    goto: (url) => send("WebDriver:Navigate", { url }),
    /** Marionette's own is a forced reload, which goes past the service worker. */
    async reload() {
      await run("document.body.dataset.stale = ''; setTimeout(() => location.reload())");
      await find("body:not([data-stale])");
    },
    click: (selector) => on(selector, "WebDriver:ElementClick"),
    text: (selector) => on(selector, "WebDriver:GetElementText"),
    evaluate: async (selector, read) => run(`return (${read})(arguments[0])`, await find(selector)),
    chooseFile(selector, name, bytes) {
      writeFileSync(join(folder, name), bytes);
      return on(selector, "WebDriver:ElementSendKeys", { text: join(folder, name) });
    },
    /** From the browser's own console, which also has the errors and policy violations of workers. */
    async errorsFrom(origin) {
      await send("Marionette:SetContext", { value: "chrome" });
      const script = `return Services.console.getMessageArray()
        .filter((message) => message.logLevel === message.error).map((message) => message.message)`;
      const errors = await run(script);
      await send("Marionette:SetContext", { value: "content" });
      return errors.filter((error) => error.includes(origin));
    },
  };
}
