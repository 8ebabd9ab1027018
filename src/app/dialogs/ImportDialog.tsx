import { useId, useState, type ReactElement } from "react";
import { formatCount, formatHz, formatNumber } from "../../base/quantities";
import { isRateOpen } from "../../base/recording";
import { answer, declineQuestion, readTableAs, type Question } from "../../store/recordings/open";
import { typedRate } from "../../store/typed-rate";
import { useAnswer } from "../../store/use-answer";
import { Dialog } from "../../widgets/Dialog";
import { Sparkline } from "../../widgets/Sparkline";
import { TableFields } from "./TableFields";

/** Appears only when a file leaves something to decide. */
export function ImportDialog({ question }: { readonly question: Question }): ReactElement {
  const { entry, summary, channels: read, fault, isReading } = question;
  const { format, channels, warnings, table } = summary;
  const asksChannel = channels.length > 1 && read.length <= 1;
  const usual = ((asksChannel ? entry.channel : undefined) ?? read.at(0) ?? 1) - 1;
  const [chosen, setChosen] = useState<number | null>(null);
  const firstSignal = Math.max(
    0,
    channels.findIndex(({ isTime }) => !isTime),
  );
  const index =
    chosen !== null && chosen < channels.length
      ? chosen
      : usual < channels.length && !channels[usual].isTime
        ? usual
        : firstSignal;
  const [typed, setTyped] = useState<string | null>(null);
  const preview = useAnswer(isReading ? null : ["previewChannel", index], entry.id);
  const adviceId = useId();
  const channel = channels[index];
  const asksRate = isRateOpen(channel) || (!asksChannel && channels.some(isRateOpen));
  const rateText = typed ?? String(entry.rateHz ?? channel.sampleRate ?? "");
  const rateHz = asksRate ? typedRate(rateText) : channel.sampleRate;
  const length = rateHz === channel.sampleRate ? channel.length : (channel.rowCount ?? channel.length);
  const canOpen = rateHz !== null && !fault && !isReading;
  return (
    <Dialog
      title={`Open ${entry.name}`}
      look={table && table.columns.length > 1 ? "wide" : undefined}
      onClose={declineQuestion}
    >
      <form
        className="import"
        aria-busy={isReading}
        onSubmit={(event) => {
          event.preventDefault();
          if (canOpen) answer(question, asksChannel ? index + 1 : undefined, asksRate ? rateHz : undefined);
        }}
      >
        <p className="hint">{format}</p>
        {table && (
          <TableFields
            outline={table}
            choices={entry.table ?? {}}
            onChange={(choices) => {
              setChosen(null);
              setTyped(null);
              void readTableAs(question, choices);
            }}
          />
        )}
        {fault && (
          <p role="alert" className="finding is-error">
            {fault}
          </p>
        )}
        {read.length > 1 && (
          <p className="hint">This instrument reads channels {read.join(" and ")}, as its Recording nodes say.</p>
        )}
        <div className="import-fields">
          {asksChannel && (
            <label className="param">
              <span className="label">Channel</span>
              <select value={index} onChange={(event) => setChosen(Number(event.target.value))}>
                {channels.map((option, i) => (
                  <option key={i} value={i}>
                    {i + 1}: {option.name} {option.unit && `(${option.unit})`}
                  </option>
                ))}
              </select>
            </label>
          )}
          {asksRate && (
            <label className="param">
              <span className="label">Sample rate (Hz)</span>
              <input
                inputMode="decimal"
                value={rateText}
                aria-invalid={rateText !== "" && rateHz === null}
                aria-describedby={adviceId}
                onChange={(event) => setTyped(event.target.value)}
              />
            </label>
          )}
        </div>
        {asksRate && (
          <p id={adviceId} className="hint">
            {rateText !== "" && rateHz === null
              ? "Give a plain number above zero, such as 4000."
              : (channel.rateDoubt ??
                "The file does not say how many samples were taken each second. Your recorder's settings or sketch will.")}
          </p>
        )}
        <figure className="import-preview">
          <div>
            {preview ? (
              <Sparkline values={preview} />
            ) : (
              preview === null && <p className="placeholder">This channel has no values. Choose another.</p>
            )}
          </div>
          <figcaption className="hint">
            {formatCount(length, "sample")}
            {rateHz !== null && `: ${formatNumber(length / rateHz)} s at ${formatHz(rateHz)}`}
          </figcaption>
        </figure>
        {warnings.map((warning) => (
          <p key={warning} className="finding is-warning">
            {warning}
          </p>
        ))}
        <div className="button-row is-end">
          <button type="button" onClick={declineQuestion}>
            Cancel
          </button>
          <button type="submit" className="primary" disabled={!canOpen}>
            Open
          </button>
        </div>
      </form>
    </Dialog>
  );
}
