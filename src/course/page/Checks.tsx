import { CircleCheck, CircleX } from "lucide-react";
import { useState, type ReactElement } from "react";
import { formatCount } from "../../base/quantities";
import type { Instrument } from "../../document/instrument";
import { changesBetween } from "../../runner/changes";
import { unlessRestarted } from "../../store/runs";
import { isPass, type Mark } from "../mark";
import { markInWorker } from "./actions";

interface Marking {
  /** Null until the diagram has been checked as it is now. */
  readonly marks: readonly Mark[] | null;
  readonly isPassed: boolean;
  readonly isBusy: boolean;
  readonly check: () => void;
}

export function useMarks(instrument: Instrument): Marking {
  const [last, setLast] = useState<{ instrument: Instrument; marks: readonly Mark[] } | null>(null);
  const [isBusy, setBusy] = useState(false);
  const marks = last && changesBetween(last.instrument, instrument).length === 0 ? last.marks : null;
  function check(): void {
    setBusy(true);
    void markInWorker(instrument)
      .then((marks) => setLast({ instrument, marks }), unlessRestarted)
      .finally(() => setBusy(false));
  }
  return { marks, isPassed: !!marks && isPass(marks), isBusy, check };
}

/** One line for each result, with its first failure. */
export function Checks({ marks, isPassed, isBusy, check }: Marking): ReactElement {
  return (
    <section className="checks" aria-label="Checks">
      <button type="button" className={isPassed ? "" : "primary"} disabled={isBusy} onClick={check}>
        {isBusy ? "Checking…" : "Check my instrument"}
      </button>
      <ul role="status">
        {[...new Set(marks?.map(({ result }) => result))].map((result) => {
          const own = marks!.filter((mark) => mark.result === result);
          const failed = own.filter(({ failure }) => failure !== null);
          const Icon = failed.length > 0 ? CircleX : CircleCheck;
          return (
            <li key={result} data-passed={failed.length === 0}>
              <Icon size={16} aria-hidden />
              <p>
                <b>{result}</b> is right on {own.length - failed.length} of {formatCount(own.length, "signal")}.
                {failed.length > 0 && (
                  <span>
                    {failed[0].signal}
                    {failed[0].isHidden && " (hidden)"}: {failed[0].failure}
                  </span>
                )}
              </p>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
