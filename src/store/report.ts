import { fileNameFor } from "../document/file";
import { namesPatient, PATIENT_NOTICE } from "../document/patient";
import { useDocument } from "./document";
import { download } from "./download";
import { say } from "./messages";
import { finishRun } from "./pin";
import { link, useRuns } from "./runs";

export async function exportReport(): Promise<void> {
  await finishRun();
  const { instrument } = useDocument.getState();
  const html = await link.call((session) => session.report(instrument));
  const { recording, live } = useRuns.getState();
  const subject = live ? "live" : (recording?.name.replace(/\.[^.]*$/, "") ?? "");
  download(
    fileNameFor({ name: `${instrument.name} ${subject}` }, "-report.html"),
    new Blob([html], { type: "text/html" }),
  );
  if (namesPatient(instrument)) say(PATIENT_NOTICE);
}
