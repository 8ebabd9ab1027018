import "@fontsource-variable/inter/wght.css";
import "./tokens.css";
import "../widgets/widgets.css";
import "./app.css";
import { createRoot } from "react-dom/client";
import { useSaveState } from "../store/drafts/autosave";
import { openFirstDocument, openSharedLink } from "../store/files/address";
import { useLive } from "../store/live/state";
import { complain } from "../store/messages";
import { useDocument } from "../store/document";
import { App } from "./App";
import { keepOffline } from "./offline/keep-offline";
import { resumeSending } from "./review/start";
import { listenForShortcuts } from "./shortcuts";

useDocument.subscribe(({ instrument }) => void (document.title = `${instrument.name} · Lubdub`));
addEventListener("hashchange", () => void openSharedLink().catch(complain));
addEventListener("beforeunload", (event) => {
  const { status } = useSaveState.getState();
  if (status === "saving" || status === "failed" || useLive.getState().isRecording) event.preventDefault();
});
keepOffline();

void openFirstDocument().then(() => {
  listenForShortcuts();
  createRoot(document.getElementById("root") as HTMLElement).render(<App />);
  resumeSending().catch(complain);
});
