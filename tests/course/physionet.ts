import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A stand-in for PhysioNet on loopback. It serves `files` by name from any folder, and lists the paths asked for. */
export async function standIn(files = {}) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const file = files[url.split("/").at(-1)];
    response.writeHead(file ? 200 : 404).end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => new Promise((done) => server.close(done).closeAllConnections());
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}/files/`, asked, stop };
}
