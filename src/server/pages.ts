import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";

/** The review page holds a reviewer's token and shows what senders typed, so only its own scripts may run. */
const REVIEW_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; font-src 'self' data:; media-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The editor and the review page. They hold no patient data, so they need no token. */
export function createPages(folder: string): Hono {
  const files = readdirSync(join(folder, "assets")).map((name) => `assets/${name}`);
  const release = createHash("sha256").update(files.sort().join()).digest("hex").slice(0, 16);
  // The tag tells the editor that it can send here, and which release to keep for use offline.
  const editor = readFileSync(join(folder, "index.html"), "utf8").replace(
    "</head>",
    `<meta name="lubdub-server" content="${release}" /></head>`,
  );
  const FRESH = { "Cache-Control": "no-cache" };

  const pages = new Hono();
  pages.on("GET", ["/", "/index.html"], (c) => c.html(editor, 200, FRESH));
  pages.on("GET", ["/review", "/review.html"], (c) =>
    c.html(readFileSync(join(folder, "review.html"), "utf8"), 200, {
      ...FRESH,
      "Content-Security-Policy": REVIEW_POLICY,
    }),
  );
  pages.get("/review/", (c) => c.redirect("../review"));
  // The empty name is the editor's own page.
  pages.get("/offline.json", (c) => c.json(["", ...files], 200, FRESH));
  pages.get(
    "/assets/*",
    async (c, next) => {
      await next();
      if (!c.res.ok) return;
      // Each name holds a hash of the content.
      c.header("Cache-Control", "public, max-age=31536000, immutable");
      c.header("Service-Worker-Allowed", "/");
    },
    serveStatic({ root: folder }),
  );
  return pages;
}
