import { expose } from "comlink";
import { Session } from "./session";

const session = new Session();
// A call back through Comlink would cost each event a reply.
session.listen((event) => postMessage({ event }));
expose(session);

// The lock is freed when this worker ends for any reason, which no event would tell the page.
void navigator.locks?.request(self.name, () => {
  postMessage({ holdsLock: true });
  return new Promise<never>(() => {});
});
